package dev.rtpgen.dsl.model;

import dev.rtpgen.core.spi.Arithmetic;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Works out each struct's {@link Layout}, once. */
final class Layouts {
  private final Schema schema;
  private final Map<TypeRef, Layout> known = new ConcurrentHashMap<>();

  Layouts(Schema schema) {
    this.schema = schema;
  }

  Layout of(Struct struct) {
    // Not computeIfAbsent: working one out asks for those of nested structs.
    Layout layout = known.get(struct.name());
    if (layout == null) {
      layout = compute(struct);
      known.put(struct.name(), layout);
    }
    return layout;
  }

  private Layout compute(Struct struct) {
    List<Field> fields = new ArrayList<>(struct.fields());
    boolean hasTrailer =
        !fields.isEmpty() && fields.get(fields.size() - 1).type() instanceof Type.Trailer;
    Field trailer = hasTrailer ? fields.remove(fields.size() - 1) : null;
    int cutAfter = trailer == null ? Integer.MAX_VALUE : lastFieldNeeded(struct, trailer);

    List<Layout.Segment> segments = new ArrayList<>();
    List<Layout.Placed> run = new ArrayList<>();
    long bits = 0;
    boolean runsToEnd = hasTrailer;
    for (int i = 0; i < fields.size(); i++) {
      Field field = fields.get(i);
      OptionalLong fixed = fixedBits(field, struct);
      if (fixed.isPresent()) {
        run.add(new Layout.Placed(field, bits, fixed.getAsLong()));
        bits += fixed.getAsLong();
        continue;
      }
      boolean cuts = cutAfter < i;
      cutAfter = cuts ? Integer.MAX_VALUE : cutAfter;
      boolean greedy = field.takesWhatIsLeft(schema);
      runsToEnd |= greedy;
      long kept = greedy ? fixedBitsOf(fields.subList(i + 1, fields.size()), struct) / 8 : 0;
      segments.add(new Layout.Segment(run, bits, cuts, field, kept));
      run = new ArrayList<>();
      bits = 0;
    }
    segments.add(new Layout.Segment(run, bits, cutAfter != Integer.MAX_VALUE, null, 0));
    boolean sized = fields.stream().anyMatch(field -> field.role() instanceof Role.Size);
    return new Layout(segments, trailer, runsToEnd && !sized);
  }

  /** The position of the last field that must be read before the trailer can be found, or -1. */
  private static int lastFieldNeeded(Struct struct, Field trailer) {
    Set<String> names = new HashSet<>();
    trailer.condition().ifPresent(condition -> collectNames(struct, condition, names));
    int last = -1;
    for (int i = 0; i < struct.fields().size(); i++) {
      Field field = struct.fields().get(i);
      if (field.role() instanceof Role.Size || (field.isNamed() && names.contains(field.name()))) {
        last = i;
      }
    }
    return last;
  }

  private static void collectNames(Struct struct, Expr expr, Set<String> names) {
    for (FieldPath path : expr.descendants().flatMap(e -> e.readPath().stream()).toList()) {
      if (names.add(path.first().name())) {
        struct.let(path.first().name()).ifPresent(let -> collectNames(struct, let.value(), names));
      }
    }
  }

  private long fixedBitsOf(List<Field> fields, Struct struct) {
    return fields.stream().mapToLong(field -> fixedBits(field, struct).orElse(0)).sum();
  }

  private OptionalLong fixedBits(Field field, Struct owner) {
    return field.isAlwaysOnWire() && field.within() == null
        ? fixedBits(field.type(), owner)
        : OptionalLong.empty();
  }

  OptionalLong fixedBits(Type type, Struct owner) {
    if (type.asInt().isPresent()) {
      return OptionalLong.of(type.asInt().get().bits());
    } else if (type instanceof Type.BitString string) {
      return times(string.bits(), OptionalLong.of(1));
    } else if (type instanceof Type.ByteString string) {
      return times(string.size(), OptionalLong.of(8));
    } else if (type instanceof Type.ListOf list && list.extent() instanceof Extent.Count count) {
      OptionalLong element = fixedBits(list.element(), owner);
      return element.orElse(0) == 0 ? OptionalLong.empty() : times(count.count(), element);
    } else if (type instanceof Type.Nested nested) {
      return fixedBits(schema.struct(nested.name()), owner);
    }
    return OptionalLong.empty();
  }

  private OptionalLong fixedBits(Struct nested, Struct owner) {
    Layout layout = of(nested);
    OptionalLong bits = layout.constantBits();
    if (bits.isEmpty() || layout.sizeField().isPresent() || !nested.parameters().isEmpty()) {
      return OptionalLong.empty();
    }
    return owner.isPacked() ? bits : OptionalLong.of((bits.getAsLong() + 7) / 8 * 8);
  }

  private static OptionalLong times(@Nullable Expr count, OptionalLong bits) {
    return count instanceof Expr.Literal literal
        ? OptionalLong.of(Arithmetic.product(literal.value(), bits.orElseThrow()))
        : OptionalLong.empty();
  }
}
