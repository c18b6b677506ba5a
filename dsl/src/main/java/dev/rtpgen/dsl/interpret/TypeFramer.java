package dev.rtpgen.dsl.interpret;

import dev.rtpgen.core.DecodeException;
import dev.rtpgen.core.spi.Arithmetic;
import dev.rtpgen.core.spi.Messages;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;

/** Finds the end and the contents of one field of a struct, whatever its type. */
final class TypeFramer {
  private final Environment environment;
  private final byte[] bytes;
  private final Instance owner;
  private final Evaluator evaluator;

  TypeFramer(Environment environment, byte[] bytes, Instance owner) {
    this.environment = environment;
    this.bytes = bytes;
    this.owner = owner;
    this.evaluator = owner.evaluator;
  }

  void frame(Stretch stretch, long limit) {
    Effort.spend(Effort.FIELD);
    if (stretch.type instanceof Type.Nested nested) {
      frameNested(stretch, nested, limit);
    } else if (stretch.type instanceof Type.ListOf list) {
      frameList(stretch, list, limit);
    } else if (stretch.type instanceof Type.VarInt varInt) {
      int length = varInt.code().bitsAt(bytes, stretch.start, limit);
      if (length < 0) {
        throw invalid(stretch.field.name(), stretch.start, varInt.code().fault(), 0);
      }
      stretch.number = varInt.code().get(bytes, stretch.start);
      stretch.end = stretch.start + length;
    } else {
      long bits = leafBits(stretch, stretch.type, limit);
      require(stretch.field.name(), stretch.start, bits, limit);
      stretch.end = stretch.start + bits;
      if (stretch.type.isScalar()) {
        stretch.number = Scalars.read(bytes, stretch.start, (int) bits, stretch.type, evaluator);
      }
    }
  }

  private long leafBits(Stretch stretch, Type type, long limit) {
    if (type instanceof Type.DynamicInt dynamic) {
      long bits = evaluator.value(dynamic.bits());
      if (bits < 0 || bits >= Long.SIZE) {
        throw invalid(stretch.field.name(), stretch.start, Messages.BAD_WIDTH, bits);
      }
      return wholeBytesUnlessPacked(stretch, bits);
    } else if (type instanceof Type.Align align) {
      return Math.floorMod(owner.start - stretch.start, 8L * align.bytes());
    }
    OptionalLong fixed = environment.schema.fixedBits(type, owner.struct());
    if (fixed.isPresent()) {
      return fixed.getAsLong();
    } else if (type instanceof Type.BitString string) {
      return wholeBytesUnlessPacked(stretch, evaluator.value(string.bits()));
    }
    Type.ByteString string = (Type.ByteString) type;
    return string.size() == null
        ? limit - stretch.start
        : Arithmetic.product(evaluator.value(string.size()), 8);
  }

  private long wholeBytesUnlessPacked(Stretch stretch, long bits) {
    if (!owner.struct().isPacked() && bits > 0 && bits % 8 != 0) {
      throw invalid(stretch.field.name(), stretch.start, Messages.NOT_WHOLE_BYTES, bits);
    }
    return bits;
  }

  private void frameNested(Stretch stretch, Type.Nested type, long limit) {
    Struct struct = environment.schema.struct(type.name());
    Map<String, Long> arguments = type.arguments().isEmpty() ? Map.of() : new HashMap<>();
    for (int i = 0; i < type.arguments().size(); i++) {
      long argument = evaluator.atIndex(stretch.index).value(type.arguments().get(i));
      arguments.put(struct.parameters().get(i).name(), argument);
    }
    String path = stretch.pathIn(owner);
    Instance nested =
        Framer.frame(environment, bytes, struct, arguments, path, stretch.start, limit);
    stretch.nested = nested;
    stretch.end = owner.struct().isPacked() ? nested.end : nested.start + 8 * nested.sizeInBytes();
  }

  private void frameList(Stretch list, Type.ListOf type, long limit) {
    Extent extent = type.extent();
    OptionalLong stride = stride(list, type.element(), limit);
    if (extent instanceof Extent.Until until) {
      boolean last = false;
      while (!last) {
        Stretch element = addElement(list, type, limit);
        last = evaluator.atIndex(element.index).holds(until.condition());
        if (!last) {
          refuseEmpty(list, element);
        }
      }
    } else if (extent instanceof Extent.Total total) {
      frameToTotal(list, type, total, limit);
    } else if (extent instanceof Extent.Terminator terminator) {
      while (peek(list, limit) != terminator.value()) {
        refuseEmpty(list, addElement(list, type, limit));
      }
      list.end += 8;
    } else if (extent instanceof Extent.Count count) {
      frameCounted(list, type, evaluator.value(count.count()), stride.orElse(0), limit);
    } else {
      if (stride.orElse(1) == 0) {
        throw invalid(list.field.name(), list.start, Messages.EMPTY_ELEMENT, 0);
      }
      while (list.end < limit) {
        if (stride.orElse(0) > limit - list.end) {
          String partial = Messages.path(list.field.name(), list.count(), "");
          require(partial, list.end, stride.getAsLong(), limit);
        }
        refuseEmpty(list, addElement(list, type, limit));
      }
    }
  }

  private void frameToTotal(Stretch list, Type.ListOf type, Extent.Total extent, long limit) {
    long target = evaluator.value(extent.target());
    long total = 0;
    do {
      Stretch element = addElement(list, type, limit);
      total += evaluator.atIndex(element.index).value(extent.term());
      if (total < target) {
        refuseEmpty(list, element);
      }
    } while (total < target);
  }

  private void frameCounted(Stretch list, Type.ListOf type, long count, long stride, long limit) {
    // Elements of no size would let a few bytes ask for billions of them.
    if (stride == 0 && count > limit - owner.start) {
      throw invalid(list.field.name(), list.start, Messages.TOO_MANY, count);
    }
    require(list.field.name(), list.start, Arithmetic.product(count, stride), limit);
    for (long i = 0; i < count; i++) {
      addElement(list, type, limit);
    }
  }

  /** The bits of each element, if they are known to be the same before any is read. */
  private OptionalLong stride(Stretch list, Type element, long limit) {
    if (element instanceof Type.DynamicInt) {
      return OptionalLong.of(leafBits(list, element, limit));
    } else if (element instanceof Type.ListOf row) {
      long columns = evaluator.value(((Extent.Count) row.extent()).count());
      long stride = Arithmetic.product(columns, leafBits(list, row.element(), limit));
      if (stride <= 0) {
        String reason = stride == 0 ? Messages.EMPTY_ELEMENT : Messages.NEGATIVE;
        throw invalid(list.field.name(), list.start, reason, 0);
      }
      return OptionalLong.of(stride);
    }
    return environment.schema.fixedBits(element, owner.struct());
  }

  private Stretch addElement(Stretch list, Type.ListOf type, long limit) {
    Stretch element = new Stretch(list.field, type.element(), list.count(), list.end);
    frame(element, limit);
    list.elements.add(element);
    list.end = element.end;
    return element;
  }

  private int peek(Stretch list, long limit) {
    require(list.field.name(), list.end, 8, limit);
    return Byte.toUnsignedInt(bytes[(int) (list.end / 8)]);
  }

  private void refuseEmpty(Stretch list, Stretch element) {
    if (element.bits() == 0) {
      throw invalid(list.field.name(), list.start, Messages.EMPTY_ELEMENT, 0);
    }
  }

  void require(String field, long at, long bits, long limit) {
    if (bits < 0 || bits > limit - at) {
      throw Messages.shortage(Messages.path(owner.path, -1, field), at, limit, bits);
    }
  }

  DecodeException invalid(String field, long at, String pattern, long value) {
    String path = Messages.path(owner.path, -1, field);
    return new DecodeException(path, (int) (at / 8), 0, 0, Messages.fill(pattern, value));
  }
}
