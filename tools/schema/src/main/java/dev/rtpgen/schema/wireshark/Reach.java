package dev.rtpgen.schema.wireshark;

import dev.rtpgen.dsl.model.Declaration;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.model.TypeRef;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Follows structs to the types inside them, and unions to their members. */
final class Reach {
  private final Schema schema;
  private final Map<TypeRef, Double> fieldCounts = new HashMap<>();

  Reach(Schema schema) {
    this.schema = schema;
  }

  /** The structs and all that they need, by name. */
  List<Declaration> from(Collection<Struct> roots) {
    Map<TypeRef, Declaration> found = new TreeMap<>(Comparator.comparing(TypeRef::toString));
    roots.forEach(root -> collect(root, found));
    return List.copyOf(found.values());
  }

  /** The structs directly inside one, once for each field, and its members. */
  Stream<Struct> inside(Struct struct) {
    Stream<Struct> nested =
        leaves(struct)
            .filter(Type.Nested.class::isInstance)
            .map(type -> schema.struct(((Type.Nested) type).name()));
    return Stream.concat(nested, schema.membersOf(struct.name()).stream());
  }

  /** The number of paths from a struct to a field, which can grow beyond any integer. */
  double fieldCount(Struct struct) {
    Double count = fieldCounts.get(struct.name());
    if (count == null) {
      count = struct.fields().size() + inside(struct).mapToDouble(this::fieldCount).sum();
      fieldCounts.put(struct.name(), count);
    }
    return count;
  }

  private void collect(Struct struct, Map<TypeRef, Declaration> found) {
    if (found.put(struct.name(), struct) == null) {
      inside(struct).forEach(inner -> collect(inner, found));
      leaves(struct)
          .filter(Type.Enumerated.class::isInstance)
          .map(type -> schema.enumType(((Type.Enumerated) type).name()))
          .forEach(type -> found.put(type.name(), type));
    }
  }

  private static Stream<Type> leaves(Struct struct) {
    return struct.fields().stream().map(Field::type).map(Type::leaf);
  }
}
