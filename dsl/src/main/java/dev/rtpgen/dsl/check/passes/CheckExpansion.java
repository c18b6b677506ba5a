package dev.rtpgen.dsl.check.passes;

import dev.rtpgen.dsl.check.Pass;
import dev.rtpgen.dsl.check.Program;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Diagnostics;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.dsl.syntax.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** No struct has so many fields, counting those of nested structs, that walking them never ends. */
final class CheckExpansion implements Pass {
  @Override
  public Program run(Program program, Diagnostics diagnostics) {
    Map<TypeRef, Struct> structs = new HashMap<>();
    program.schema().structs().forEach(struct -> structs.put(struct.name(), struct));
    Map<TypeRef, Long> totals = new HashMap<>();
    Set<TypeRef> flawed = new HashSet<>();
    for (Struct struct :
        program.order().stream().map(structs::get).filter(Objects::nonNull).toList()) {
      List<TypeRef> nested = new ArrayList<>();
      for (Field field : struct.fields()) {
        if (field.type().leaf() instanceof Type.Nested inner) {
          nested.add(inner.name());
        }
      }
      long total =
          struct.fields().size()
              + nested.stream().mapToLong(name -> totals.getOrDefault(name, 0L)).sum();
      if (nested.stream().anyMatch(flawed::contains)) {
        flawed.add(struct.name());
      } else if (total > Limits.NESTED_FIELDS) {
        flawed.add(struct.name());
        diagnostics.report(
            Code.LIMIT,
            program.span(struct.position()),
            struct.name().name()
                + " and the structs inside it have more than "
                + Limits.NESTED_FIELDS
                + " fields");
      } else {
        totals.put(struct.name(), total);
      }
    }
    return program.withFlawed(flawed);
  }
}
