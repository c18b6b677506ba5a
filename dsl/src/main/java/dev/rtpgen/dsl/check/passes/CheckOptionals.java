package dev.rtpgen.dsl.check.passes;

import dev.rtpgen.dsl.check.Program;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Diagnostics;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import java.util.Optional;

/**
 * An optional field in a list's element sees the next element as bytes that are left. If it can
 * take none of them, it decodes as there but empty, which no encoding can say.
 */
final class CheckOptionals implements StructCheck {
  @Override
  public void check(Struct struct, Program program, Diagnostics diagnostics) {
    Schema schema = program.schema();
    for (Field field : struct.fields()) {
      if (field.type() instanceof Type.ListOf list && !program.flawed().contains(struct.name())) {
        emptyOptionalIn(list, field.name(), schema)
            .ifPresent(
                path ->
                    diagnostics.report(
                        Code.FIELD_ORDER,
                        program.span(field.position()),
                        path
                            + " is optional and can be empty, so any element after it makes it seem there",
                        "say when it is there with if"));
      }
    }
  }

  private static Optional<String> emptyOptionalIn(Type type, String path, Schema schema) {
    if (type instanceof Type.ListOf list) {
      return emptyOptionalIn(list.element(), path + "[]", schema);
    }
    if (!(type instanceof Type.Nested nested)
        || !schema.layout(schema.struct(nested.name())).runsToEnd()) {
      return Optional.empty();
    }
    Struct struct = schema.struct(nested.name());
    for (Field field : struct.fields()) {
      String inner = path + "." + field.name();
      Optional<String> found =
          field.presence() instanceof Field.IfBytesLeft && canTakeNothing(field, struct, schema)
              ? Optional.of(inner)
              : field.within() == null
                  ? emptyOptionalIn(field.type(), inner, schema)
                  : Optional.empty();
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /** Whether it can do so although bytes are left. */
  private static boolean canTakeNothing(Field field, Struct owner, Schema schema) {
    return field.within() != null || canTakeNothing(field.type(), owner, schema);
  }

  private static boolean canTakeNothing(Type type, Struct owner, Schema schema) {
    if (type instanceof Type.Nested nested) {
      Struct inner = schema.struct(nested.name());
      return inner.fields().stream()
          .allMatch(field -> field.condition().isPresent() || canTakeNothing(field, inner, schema));
    } else if (type instanceof Type.ListOf list && !(list.extent() instanceof Extent.Count)) {
      return list.extent().endsWithElement() && canTakeNothing(list.element(), owner, schema);
    } else if (type instanceof Type.ByteString string && string.size() == null) {
      return false;
    }
    return !(type instanceof Type.Trailer || type instanceof Type.VarInt)
        && schema.fixedBits(type, owner).orElse(0) == 0;
  }
}
