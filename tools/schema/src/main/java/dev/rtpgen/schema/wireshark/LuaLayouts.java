package dev.rtpgen.schema.wireshark;

import static dev.rtpgen.schema.wireshark.LuaExpressions.function;
import static dev.rtpgen.schema.wireshark.LuaExpressions.numberFunction;
import static dev.rtpgen.schema.wireshark.LuaExpressions.testFunction;

import dev.rtpgen.dsl.model.Declaration;
import dev.rtpgen.dsl.model.Doc;
import dev.rtpgen.dsl.model.EnumType;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Layout;
import dev.rtpgen.dsl.model.Let;
import dev.rtpgen.dsl.model.Membership;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Rule;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

/** Writes declarations as the tables that the Lua library reads. */
final class LuaLayouts {
  private final Schema schema;

  LuaLayouts(Schema schema) {
    this.schema = schema;
  }

  /** The first paragraph on one line, as Wireshark shows it in its status bar. */
  static String summary(Doc doc) {
    return doc.text().split("\n\\s*\n", -1)[0].strip().replaceAll("\\s+", " ");
  }

  String statement(Declaration declaration) {
    LuaTable table = declaration instanceof Struct s ? struct(s) : enumType((EnumType) declaration);
    return "types[" + LuaTable.quote(declaration.name().toString()) + "] = " + table + "\n";
  }

  private static LuaTable enumType(EnumType type) {
    LuaTable names = new LuaTable();
    type.constants().forEach(constant -> names.text("[" + constant.value() + "]", constant.name()));
    return new LuaTable().code("names", type.constants().isEmpty() ? null : names);
  }

  private LuaTable struct(Struct struct) {
    Layout layout = schema.layout(struct);
    Stream<LuaTable> parameters =
        struct.parameters().stream()
            .map(p -> allowed(new LuaTable().text("name", p.name()), p.allowed()));
    return new LuaTable()
        .text("name", struct.name().name())
        .flag("packed", struct.isPacked())
        .text("spec", struct.doc().specText())
        .code("parameters", LuaTable.list(parameters))
        .code("segments", LuaTable.list(layout.segments().stream().map(s -> segment(s, struct))))
        .code("trailer", layout.trailer() == null ? null : field(layout.trailer(), struct))
        .code("lets", LuaTable.list(struct.lets().stream().map(LuaLayouts::let)))
        .code("rules", LuaTable.list(struct.rules().stream().map(rule -> rule(rule, struct))))
        .code("members", struct.isUnion() ? members(struct) : null);
  }

  /** Members with settings come first, so that a number which the user chose wins. */
  private LuaTable members(Struct union) {
    return LuaTable.list(
        schema.membersOf(union.name()).stream()
            .sorted(Comparator.comparing(m -> selectors(m).allMatch(s -> s.setting() == null)))
            .map(
                member ->
                    new LuaTable()
                        .text("type", member.name().toString())
                        .code(
                            "selectors",
                            LuaTable.list(selectors(member).map(LuaLayouts::selector)))));
  }

  private static Stream<Membership.Selector> selectors(Struct member) {
    return Objects.requireNonNull(member.membership()).selectors().stream();
  }

  private static LuaTable selector(Membership.Selector selector) {
    return new LuaTable()
        .text("name", selector.name())
        .code("values", LuaExpressions.ranges(selector.values()))
        .text("setting", selector.setting());
  }

  private LuaTable segment(Layout.Segment segment, Struct owner) {
    Stream<LuaTable> run =
        segment.run().stream().map(at -> field(at.field(), owner).integer("offset", at.offset()));
    return new LuaTable()
        .integer("bits", segment.bits())
        .code("run", LuaTable.list(run))
        .flag("cuts_trailer", segment.cutsTrailer())
        .code("variable", segment.variable() == null ? null : field(segment.variable(), owner))
        .integer("kept", segment.keptBytes() == 0 ? null : segment.keptBytes());
  }

  private LuaTable field(Field field, Struct owner) {
    LuaTable table =
        new LuaTable()
            .text("name", field.name())
            .code("type", type(field.type(), owner))
            .code("when", testFunction(field.condition().orElse(null)))
            .flag("optional", field.presence() instanceof Field.IfBytesLeft)
            .code("within", numberFunction(field.within()))
            .integer("unavailable", field.unavailable())
            .text("unit", field.unit())
            .text("doc", summary(field.doc()))
            .text("spec", field.doc().specText());
    if (field.meaningful() != null) {
      table.code("meaningful", testFunction(field.meaningful().condition()));
      table.text("if_not_zero", word(field.meaningful().ifNotZero()));
    }
    if (field.allowed() != null) {
      allowed(table, field.allowed().ranges()).text("otherwise", word(field.allowed().otherwise()));
    }
    return withRole(table, field.role());
  }

  private static LuaTable withRole(LuaTable field, Role role) {
    if (role instanceof Role.Constant constant) {
      field.code("expected", function("", LuaTable.number(constant.value())));
    } else if (role instanceof Role.Setting setting) {
      String arguments =
          LuaTable.quote(setting.name()) + ", " + LuaTable.number(setting.defaultValue());
      field.code("expected", function("", "s:setting(" + arguments + ")"));
    } else if (role instanceof Role.Derived derived) {
      field.code("expected", numberFunction(derived.formula()));
    } else if (role instanceof Role.Size size) {
      field.integer("scale", size.scale()).integer("bias", size.bias());
    } else if (role instanceof Role.Reserved reserved) {
      field.integer("reserved", reserved.value()).text("otherwise", word(reserved.otherwise()));
    }
    return field;
  }

  private LuaTable type(Type type, Struct owner) {
    LuaTable table = shape(type, owner);
    schema.fixedBits(type, owner).ifPresent(bits -> table.integer("fixed", bits));
    return table;
  }

  private LuaTable shape(Type type, Struct owner) {
    if (type instanceof Type.Int integer) {
      boolean big = integer.little().equals(Expr.FALSE);
      return kind("int")
          .flag("signed", integer.signed())
          .code("little", big ? null : testFunction(integer.little()));
    } else if (type instanceof Type.Enumerated enumerated) {
      return shape(enumerated.storage(), owner).text("enum", enumerated.name().toString());
    } else if (type instanceof Type.DynamicInt dynamic) {
      return kind("int")
          .flag("signed", dynamic.signed())
          .code("width", numberFunction(dynamic.bits()));
    } else if (type instanceof Type.VarInt golomb) {
      return kind("golomb").flag("signed", golomb.code().isSigned());
    } else if (type instanceof Type.BitString string) {
      return kind("bits").code("width", numberFunction(string.bits()));
    } else if (type instanceof Type.ByteString string) {
      return kind("bytes")
          .flag("text", string.isText())
          .code("size", numberFunction(string.size()));
    } else if (type instanceof Type.Align align) {
      return kind("align").integer("bytes", (long) align.bytes());
    } else if (type instanceof Type.Nested nested) {
      Stream<String> arguments =
          nested.arguments().stream().map(a -> function("index", LuaExpressions.number(a)));
      return kind("struct")
          .text("name", nested.name().toString())
          .code("arguments", LuaTable.list(arguments));
    } else if (type instanceof Type.ListOf list) {
      return withExtent(kind("list").code("element", type(list.element(), owner)), list.extent());
    }
    return kind(type instanceof Type.Bool ? "bool" : "trailer");
  }

  private static LuaTable withExtent(LuaTable list, Extent extent) {
    if (extent instanceof Extent.Count count) {
      list.code("count", numberFunction(count.count()));
    } else if (extent instanceof Extent.Until until) {
      list.code("is_last", function("index", LuaExpressions.code(until.condition())));
    } else if (extent instanceof Extent.Total total) {
      list.code("term", function("index", LuaExpressions.code(total.term())))
          .code("target", numberFunction(total.target()));
    } else if (extent instanceof Extent.Terminator terminator) {
      list.integer("terminator", (long) terminator.value());
    }
    return list;
  }

  private static LuaTable let(Let let) {
    return new LuaTable()
        .text("name", let.name())
        .flag("bool", let.value().isBool())
        .code("value", numberFunction(let.value()))
        .text("doc", summary(let.doc()));
  }

  private static LuaTable rule(Rule rule, Struct owner) {
    String variable = rule.loop() == null ? "" : rule.loop().variable();
    return new LuaTable()
        .text("severity", word(rule.severity()))
        .text("subject", rule.subject(owner).map(Field::name).orElse(null))
        .flag("loops", rule.loop() != null)
        .code("holds", function(variable, LuaExpressions.code(rule.condition())))
        .code("message", function(variable, LuaExpressions.message(rule.message())))
        .text("spec", rule.doc().specText());
  }

  private static LuaTable allowed(LuaTable table, List<Range> ranges) {
    return ranges.isEmpty()
        ? table
        : table
            .code("allowed", LuaExpressions.ranges(ranges))
            .text("allowed_text", Range.text(ranges));
  }

  private static LuaTable kind(String kind) {
    return new LuaTable().text("kind", kind);
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
