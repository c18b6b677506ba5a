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

  void frame(FramedField framed, long limit) {
    StepBudget.spend(StepBudget.FIELD);
    if (framed.type instanceof Type.Nested nested) {
      frameNested(framed, nested, limit);
    } else if (framed.type instanceof Type.ListOf list) {
      frameList(framed, list, limit);
    } else if (framed.type instanceof Type.VarInt varInt) {
      int length = varInt.code().bitsAt(bytes, framed.start, limit);
      if (length < 0) {
        throw invalid(framed.field.name(), framed.start, varInt.code().fault(), 0);
      }
      framed.number = varInt.code().get(bytes, framed.start);
      framed.end = framed.start + length;
    } else {
      long bits = leafBits(framed, framed.type, limit);
      require(framed.field.name(), framed.start, bits, limit);
      framed.end = framed.start + bits;
      if (framed.type.isScalar()) {
        framed.number = Scalars.read(bytes, framed.start, (int) bits, framed.type, evaluator);
      }
    }
  }

  private long leafBits(FramedField framed, Type type, long limit) {
    if (type instanceof Type.DynamicInt dynamic) {
      long bits = evaluator.value(dynamic.bits());
      if (bits < 0 || bits >= Long.SIZE) {
        throw invalid(framed.field.name(), framed.start, Messages.BAD_WIDTH, bits);
      }
      return wholeBytesUnlessPacked(framed, bits);
    } else if (type instanceof Type.Align align) {
      return Math.floorMod(owner.start - framed.start, 8L * align.bytes());
    }
    OptionalLong fixed = environment.schema.fixedBits(type, owner.struct());
    if (fixed.isPresent()) {
      return fixed.getAsLong();
    } else if (type instanceof Type.BitString string) {
      return wholeBytesUnlessPacked(framed, evaluator.value(string.bits()));
    }
    Type.ByteString string = (Type.ByteString) type;
    return string.size() == null
        ? limit - framed.start
        : Arithmetic.product(evaluator.value(string.size()), 8);
  }

  private long wholeBytesUnlessPacked(FramedField framed, long bits) {
    if (!owner.struct().isPacked() && bits > 0 && bits % 8 != 0) {
      throw invalid(framed.field.name(), framed.start, Messages.NOT_WHOLE_BYTES, bits);
    }
    return bits;
  }

  private void frameNested(FramedField framed, Type.Nested type, long limit) {
    Struct struct = environment.schema.struct(type.name());
    Map<String, Long> arguments = type.arguments().isEmpty() ? Map.of() : new HashMap<>();
    for (int i = 0; i < type.arguments().size(); i++) {
      long argument = evaluator.atIndex(framed.index).value(type.arguments().get(i));
      arguments.put(struct.parameters().get(i).name(), argument);
    }
    String path = framed.pathIn(owner);
    Instance nested =
        Framer.frame(environment, bytes, struct, arguments, path, framed.start, limit);
    framed.nested = nested;
    framed.end = owner.struct().isPacked() ? nested.end : nested.start + 8 * nested.sizeInBytes();
  }

  private void frameList(FramedField list, Type.ListOf type, long limit) {
    Extent extent = type.extent();
    OptionalLong stride = stride(list, type.element(), limit);
    if (extent instanceof Extent.Until until) {
      boolean last = false;
      while (!last) {
        FramedField element = addElement(list, type, limit);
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

  private void frameToTotal(FramedField list, Type.ListOf type, Extent.Total extent, long limit) {
    long target = evaluator.value(extent.target());
    long total = 0;
    do {
      FramedField element = addElement(list, type, limit);
      total += evaluator.atIndex(element.index).value(extent.term());
      if (total < target) {
        refuseEmpty(list, element);
      }
    } while (total < target);
  }

  private void frameCounted(
      FramedField list, Type.ListOf type, long count, long stride, long limit) {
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
  private OptionalLong stride(FramedField list, Type element, long limit) {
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

  private FramedField addElement(FramedField list, Type.ListOf type, long limit) {
    FramedField element = new FramedField(list.field, type.element(), list.count(), list.end);
    frame(element, limit);
    list.elements.add(element);
    list.end = element.end;
    return element;
  }

  private int peek(FramedField list, long limit) {
    require(list.field.name(), list.end, 8, limit);
    return Byte.toUnsignedInt(bytes[(int) (list.end / 8)]);
  }

  private void refuseEmpty(FramedField list, FramedField element) {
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
