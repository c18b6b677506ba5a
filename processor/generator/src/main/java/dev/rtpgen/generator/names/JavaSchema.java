package dev.rtpgen.generator.names;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.dsl.model.Declaration;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.model.TypeRef;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** What one run of the generator shares between its classes. */
public final class JavaSchema {
  private static final AnnotationSpec NULLABLE =
      AnnotationSpec.builder(ClassName.get("org.jspecify.annotations", "Nullable")).build();

  private static final Set<String> JAVA_LANG_NAMES_USED =
      Set.of(
          "AssertionError",
          "Boolean",
          "CharSequence",
          "IllegalArgumentException",
          "Integer",
          "Long",
          "Math",
          "Object",
          "Override",
          "String",
          "SuppressWarnings");

  private final Schema schema;
  private final boolean jspecify;
  private final Map<TypeRef, JavaStruct> shapes = new HashMap<>();
  private final Map<String, String[]> hidden = new HashMap<>();

  public JavaSchema(Schema schema, boolean jspecify) {
    this.schema = schema;
    this.jspecify = jspecify;
  }

  public Schema schema() {
    return schema;
  }

  public JavaStruct shape(Struct struct) {
    return shapes.computeIfAbsent(struct.name(), name -> new JavaStruct(this, struct));
  }

  public JavaStruct shape(Type.Nested nested) {
    return shape(schema.struct(nested.name()));
  }

  public TypeName nullable(TypeName type) {
    return jspecify ? type.box().annotated(NULLABLE) : type.box();
  }

  /** The names from {@code java.lang} that a package's own declarations hide. */
  public String[] hiddenJavaLangNames(String packageName) {
    return hidden.computeIfAbsent(
        packageName,
        key ->
            schema.declarations().stream()
                .map(Declaration::name)
                .filter(name -> name.packageName().equals(packageName))
                .map(TypeRef::name)
                .filter(JAVA_LANG_NAMES_USED::contains)
                .toArray(String[]::new));
  }
}
