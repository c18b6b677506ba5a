package dev.rtpgen.generator.agreement;

import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.model.Value;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Values of the right shape, which may or may not fit. */
final class RandomValues {
  private final Dice dice;
  private final Schema schema;

  RandomValues(Dice dice, Schema schema) {
    this.dice = dice;
    this.schema = schema;
  }

  Value.Fields of(Struct declared) {
    List<Struct> members = schema.membersOf(declared.name());
    Struct struct = members.isEmpty() || dice.percent(20) ? declared : dice.pick(members);
    Map<String, Value> fields = new LinkedHashMap<>();
    struct.storedFields().forEach(field -> fields.put(field.name(), of(field)));
    String member = struct.isUnion() ? "Unknown" : struct.name().name();
    return new Value.Fields(declared.isUnion() ? member : null, withFlagsRaised(struct, fields));
  }

  /** No record can hold a field whose flag is down. */
  private static Map<String, Value> withFlagsRaised(Struct struct, Map<String, Value> fields) {
    for (Field field : struct.storedFields()) {
      if (!(fields.get(field.name()) instanceof Value.Absent)) {
        struct.flagsRaisedBy(field).forEach(flag -> fields.put(flag.name(), new Value.Bool(true)));
      }
    }
    return fields;
  }

  private Value of(Field field) {
    return field.canBeAbsent() && dice.percent(40) ? new Value.Absent() : of(field.type());
  }

  private Value of(Type type) {
    if (type instanceof Type.Nested nested) {
      return of(schema.struct(nested.name()));
    } else if (type instanceof Type.ListOf list) {
      List<Value> items = new ArrayList<>();
      for (long n = length(list.extent() instanceof Extent.Count c ? c.count() : null);
          n > 0;
          n--) {
        items.add(of(list.element()));
      }
      return new Value.Items(items);
    } else if (type instanceof Type.Bool) {
      return new Value.Bool(dice.percent(50));
    } else if (type.isScalar()) {
      return new Value.Int(number(type));
    } else if (type instanceof Type.ByteString string) {
      return string.isText() && dice.percent(30)
          ? new Value.Text(dice.word("é", "€", "😀", "a" + (char) 0xd800))
          : text(string.isText(), length(string.size()));
    } else if (type instanceof Type.BitString string) {
      long size =
          string.bits() instanceof Expr.Literal bits ? (bits.value() + 7) / 8 : length(null);
      return new Value.Text(dice.word("80", "80", "00", "ff").repeat((int) size));
    }
    return new Value.Text(dice.word("01", "0002", "ffff03", "", "02"));
  }

  private long length(Expr declared) {
    return declared instanceof Expr.Literal literal && dice.percent(97)
        ? literal.value()
        : dice.below(4);
  }

  private Value text(boolean isText, long size) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < size; i++) {
      text.append(isText ? dice.word("a", "Z") : HexFormat.of().toHexDigits((byte) dice.anyLong()));
    }
    return new Value.Text(text.toString());
  }

  private BigInteger number(Type type) {
    Type storage = type instanceof Type.Enumerated enumerated ? enumerated.storage() : type;
    int bits =
        storage instanceof Type.Int integer
            ? integer.bits() - (integer.signed() ? 1 : 0)
            : (int) dice.number(1, 1, 7, 8, 31, 32);
    BigInteger bound = BigInteger.ONE.shiftLeft(bits);
    if (dice.percent(6)) {
      BigInteger edge = dice.pick(List.of(bound, bound.negate(), BigInteger.ZERO));
      return edge.subtract(BigInteger.valueOf(dice.below(3)));
    }
    return BigInteger.valueOf(dice.percent(60) ? dice.below(4) : dice.anyLong()).mod(bound);
  }

  /** The value with one part, at any depth, drawn again. */
  Value.Fields changed(Struct declared, Value.Fields value) {
    Struct struct =
        schema.membersOf(declared.name()).stream()
            .filter(member -> member.name().name().equals(value.member()))
            .findFirst()
            .orElse(declared);
    if (struct.storedFields().isEmpty()) {
      return value;
    }
    Field field = dice.pick(struct.storedFields());
    Map<String, Value> fields = new LinkedHashMap<>(value.fields());
    Value old = fields.get(field.name());
    boolean anew = old instanceof Value.Absent || dice.percent(25);
    fields.put(field.name(), anew ? of(field) : changed(field.type(), old));
    return new Value.Fields(value.member(), withFlagsRaised(struct, fields));
  }

  private Value changed(Type type, Value old) {
    if (type instanceof Type.Nested nested) {
      return changed(schema.struct(nested.name()), (Value.Fields) old);
    } else if (type instanceof Type.ListOf list && !((Value.Items) old).items().isEmpty()) {
      List<Value> items = new ArrayList<>(((Value.Items) old).items());
      int position = dice.below(items.size());
      switch (dice.below(4)) {
        case 0 -> items.remove(position);
        case 1 -> items.add(position, dice.pick(items));
        default -> items.set(position, changed(list.element(), items.get(position)));
      }
      return new Value.Items(items);
    }
    return of(type);
  }
}
