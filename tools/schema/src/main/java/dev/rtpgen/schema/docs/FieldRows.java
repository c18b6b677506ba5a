package dev.rtpgen.schema.docs;

import dev.rtpgen.dsl.diagnostic.Words;
import dev.rtpgen.dsl.model.BitDiagram;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.ExprText;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Layout;
import dev.rtpgen.dsl.model.Reaction;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Collectors;

/** The rows of a struct's field table. */
final class FieldRows {
  private final Schema schema;
  private final Links links;
  private final Struct struct;
  private final Map<Field, String> abbreviations;

  FieldRows(Schema schema, Links links, Struct struct, BitDiagram diagram) {
    this.schema = schema;
    this.links = links;
    this.struct = struct;
    this.abbreviations = diagram.abbreviations();
  }

  void addTo(Page page) {
    List<List<Text>> rows = new ArrayList<>();
    Layout layout = schema.layout(struct);
    Field previous = null;
    for (Layout.Segment segment : layout.segments()) {
      Text base = previous == null ? Text.EMPTY : Text.of("after ", Text.code(previous.name()));
      segment.run().forEach(placed -> rows.add(row(placed.field(), offset(base, placed.offset()))));
      previous = segment.variable();
      if (previous != null) {
        rows.add(row(previous, offset(base, segment.bits())));
      }
    }
    if (layout.trailer() != null) {
      rows.add(row(layout.trailer(), Text.of("at the end")));
    }
    page.table(rows, "Field", "Bit offset", "Width", "Unit", "Range", "Meaning");
  }

  private static Text offset(Text base, long bits) {
    return base.isEmpty() ? Text.of(bits) : Text.of(bits == 0 ? "" : bits + " ", base);
  }

  private List<Text> row(Field field, Text offset) {
    Text width = width(field.type());
    if (field.within() != null) {
      width = Text.of(width, ", within ", scaled(field.within(), "byte"));
    }
    return List.of(name(field), offset, width, Text.of(field.unit()), range(field), meaning(field));
  }

  private Text name(Field field) {
    if (!field.isNamed()) {
      return Text.of(field.name());
    }
    String abbreviation = abbreviations.getOrDefault(field, "").replaceAll("=.*", "");
    return Text.of(
        Text.code(field.name()), abbreviation.isEmpty() ? "" : " (" + abbreviation + ")");
  }

  private Text width(Type type) {
    OptionalLong fixed = schema.fixedBits(type, struct);
    if (type instanceof Type.ListOf list) {
      return listWidth(list);
    } else if (type instanceof Type.Nested nested) {
      return fixed.isPresent()
          ? Text.of(Words.count(fixed.getAsLong(), "bit"))
          : links.to(nested.name());
    } else if (type instanceof Type.ByteString string) {
      return string.size() == null ? Text.of("the bytes left") : scaled(string.size(), "byte");
    } else if (fixed.isPresent()) {
      return Text.of(Words.count(fixed.getAsLong(), "bit"));
    } else if (type instanceof Type.DynamicInt dynamic) {
      return scaled(dynamic.bits(), "bit");
    } else if (type instanceof Type.BitString string) {
      return scaled(string.bits(), "bit");
    } else if (type instanceof Type.Align align) {
      return Text.of("up to a multiple of ", Words.count(align.bytes(), "byte"));
    }
    return Text.of(
        type instanceof Type.VarInt varInt ? varInt.code().description() : "1 to 255 bytes");
  }

  private Text listWidth(Type.ListOf list) {
    Text each = width(list.element());
    Extent extent = list.extent();
    if (extent instanceof Extent.Count count) {
      return Text.of(Wording.amount(count.count()), " \u00d7 ", each);
    } else if (extent instanceof Extent.Until until) {
      return Text.of(each, ", repeated until ", Wording.condition(until.condition()));
    } else if (extent instanceof Extent.Total total) {
      return Text.of(
          each,
          ", repeated until the total of ",
          Wording.amount(total.term()),
          " reaches ",
          Wording.amount(total.target()));
    } else if (extent instanceof Extent.Terminator terminator) {
      return Text.of(each, ", repeated up to a byte of ", terminator.value());
    }
    return Text.of(each, ", repeated to the end");
  }

  private static Text scaled(Expr count, String unit) {
    return count instanceof Expr.Literal literal
        ? Text.of(Words.count(literal.value(), unit))
        : Text.of(Text.code(ExprText.of(count)), " " + unit + "s");
  }

  private Text range(Field field) {
    Role role = field.role();
    if (role instanceof Role.Constant constant) {
      return Text.of(constant.value());
    } else if (role instanceof Role.Reserved reserved) {
      return Text.of(Long.toUnsignedString(reserved.value()));
    } else if (role instanceof Role.Setting setting) {
      return Text.of(setting.defaultValue(), " by default");
    } else if (field.allowed() != null) {
      Text names =
          field.type() instanceof Type.Enumerated ? Text.of(range(field.type()), ": ") : Text.EMPTY;
      return Text.of(names, Wording.ranges(field.allowed().ranges()));
    }
    return range(field.type());
  }

  private Text range(Type type) {
    if (type instanceof Type.Int integer) {
      BigInteger values = BigInteger.ONE.shiftLeft(integer.bits());
      BigInteger low = integer.signed() ? values.shiftRight(1).negate() : BigInteger.ZERO;
      return Text.of(low, " to ", low.add(values).subtract(BigInteger.ONE));
    } else if (type instanceof Type.Enumerated enumerated) {
      return Links.toEnum(enumerated.name());
    } else if (type instanceof Type.ListOf list) {
      return range(list.element());
    } else if (type instanceof Type.Nested nested) {
      String arguments =
          nested.arguments().stream().map(ExprText::of).collect(Collectors.joining(", "));
      return Text.of(
          links.to(nested.name()),
          arguments.isEmpty() ? "" : Text.of(" with ", Text.code(arguments)));
    } else if (type instanceof Type.DynamicInt dynamic) {
      return Text.of(dynamic.signed() ? "signed" : "unsigned");
    } else if (type instanceof Type.VarInt varInt) {
      return Text.of(varInt.code().isSigned() ? "signed" : "unsigned");
    } else if (type instanceof Type.ByteString string && string.isText()) {
      return Text.of("UTF-8 text");
    }
    return Text.of(type instanceof Type.Bool ? "false, true" : "any");
  }

  private Text meaning(Field field) {
    List<Text> sentences =
        new ArrayList<>(List.of(Text.sentences(field.doc().text()), role(field)));
    Type leaf = field.type().leaf();
    Type storage = leaf instanceof Type.Enumerated enumerated ? enumerated.storage() : leaf;
    if (storage instanceof Type.Int integer && !integer.little().equals(Expr.FALSE)) {
      boolean always = integer.little().equals(Expr.TRUE);
      sentences.add(
          Text.of(
              "Little-endian",
              always ? "" : Text.of(" if ", Wording.condition(integer.little())),
              "."));
    } else if (leaf instanceof Type.Trailer) {
      sentences.add(Text.of("Its last byte is its length."));
    }
    field
        .condition()
        .ifPresent(c -> sentences.add(Text.of("Present only if ", Wording.condition(c), ".")));
    if (field.presence() instanceof Field.IfBytesLeft) {
      sentences.add(Text.of("Present only if bytes are left."));
    }
    Field.Meaningful meaningful = field.meaningful();
    if (meaningful != null) {
      sentences.add(Text.of("Reported only if ", Wording.condition(meaningful.condition()), "."));
      sentences.add(
          Text.of(
              "Otherwise it is sent as 0, and anything else is ",
              outcome(meaningful.ifNotZero()),
              "."));
    }
    if (field.unavailable() != null) {
      sentences.add(Text.of(field.unavailable(), " means unavailable."));
    }
    if (field.allowed() != null && field.allowed().otherwise() != Reaction.ERROR) {
      boolean ignored = field.allowed().otherwise() == Reaction.IGNORE;
      sentences.add(
          Text.of("A value out of range is ", ignored ? "ignored, with " : "", "a warning."));
    }
    sentences.add(Links.toOwnSpec(field.doc(), struct.doc()));
    return Text.join(" ", sentences.stream());
  }

  private static Text role(Field field) {
    Role role = field.role();
    if (role instanceof Role.Setting setting) {
      return Text.of("Given by the setting ", Text.code(setting.name()), ".");
    } else if (role instanceof Role.Derived derived) {
      return derived.formula().isBool()
          ? Text.of("True when ", Wording.condition(derived.formula()), ".")
          : Text.of("Equals ", Wording.amount(derived.formula()), ".");
    } else if (role instanceof Role.Size size) {
      return Text.of(
          "Equals ", Wording.amount(size.formula()), ", with the size of the whole in bytes.");
    } else if (role instanceof Role.Reserved reserved) {
      return Text.of("Any other value is ", outcome(reserved.otherwise()), ".");
    }
    return role instanceof Role.Constant ? Text.of("Constant.") : Text.EMPTY;
  }

  private static String outcome(Reaction reaction) {
    return switch (reaction) {
      case ERROR -> "an error";
      case WARNING -> "a warning";
      case IGNORE -> "ignored";
    };
  }
}
