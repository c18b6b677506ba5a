package dev.rtpgen.generator.names;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.plan.StructInfo;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One struct as Java sees it: its classes and its names. */
public final class JavaStruct extends StructInfo {
  public final JavaSchema context;
  public final Names names;
  private @Nullable Boolean usesSettings;

  JavaStruct(JavaSchema context, Struct struct) {
    super(context.schema(), struct);
    this.context = context;
    this.names = new Names(struct);
  }

  public ClassName valueClass() {
    return UserTypes.valueClass(struct);
  }

  /** The record that holds the struct's own fields: for a union, its {@code Unknown}. */
  public ClassName recordClass() {
    return struct.isUnion() ? valueClass().nestedClass("Unknown") : valueClass();
  }

  public ClassName viewClass() {
    return JavaTypes.classOf(struct.name(), "View");
  }

  public ClassName writerClass() {
    return JavaTypes.classOf(struct.name(), "Writer");
  }

  public TypeName positionType() {
    return packed() ? TypeName.LONG : TypeName.INT;
  }

  @Override
  public Optional<JavaStruct> nested(Field field) {
    return field.type().leaf() instanceof Type.Nested nested
        ? Optional.of(context.shape(nested))
        : Optional.empty();
  }

  public boolean usesSettings() {
    if (usesSettings == null) {
      usesSettings =
          struct.isUnion()
              || struct.fields().stream()
                  .anyMatch(
                      field ->
                          field.role() instanceof Role.Setting
                              || nested(field).filter(JavaStruct::usesSettings).isPresent());
    }
    return usesSettings;
  }
}
