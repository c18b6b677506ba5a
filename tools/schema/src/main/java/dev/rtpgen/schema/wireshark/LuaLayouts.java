package dev.rtpgen.schema.wireshark;

import static dev.rtpgen.schema.wireshark.LuaExpressions.function;
import static dev.rtpgen.schema.wireshark.LuaExpressions.numberFunction;
import static dev.rtpgen.schema.wireshark.LuaExpressions.testFunction;

import dev.rtpgen.core.spi.IntegerCode;
import dev.rtpgen.dsl.model.Declaration;
import dev.rtpgen.dsl.model.Doc;
import dev.rtpgen.dsl.model.EnumType;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Let;
import dev.rtpgen.dsl.model.Membership;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.plan.ReadPlan;
import dev.rtpgen.dsl.plan.StructInfo;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.Stream;

/** Writes declarations as Lua tables: each field's name and type, and the plan's functions. */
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
    LuaPlan plan = new LuaPlan(ReadPlan.of(new StructInfo(schema, struct)));
    return new LuaTable()
        .text("name", struct.name().name())
        .flag("packed", struct.isPacked())
        .code(
            "parameters",
            LuaTable.list(struct.parameters().stream().map(p -> LuaTable.quote(p.name()))))
        .code(
            "fields",
            LuaTable.list(struct.fields().stream().map(field -> field(field, struct, plan))))
        .code("lets", LuaTable.list(struct.lets().stream().map(LuaLayouts::let)))
        .code("members", struct.isUnion() ? members(struct) : null)
        .code("frame", plan.framing())
        .code("check", plan.checks());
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

  private LuaTable field(Field field, Struct owner, LuaPlan plan) {
    return new LuaTable()
        .text("name", field.name())
        .text("key", field.isNamed() ? null : plan.key(field))
        .flag("reserved", !field.isNamed())
        .code("type", type(field.type(), owner))
        .code("absent", plan.absence(field))
        .text("unit", field.unit())
        .text("doc", summary(field.doc()));
  }

  /** How to read and show a value, once the plan has found where it lies. */
  private LuaTable type(Type type, Struct owner) {
    LuaTable table =
        switch (type.kind()) {
          case INT -> integer((Type.Int) type);
          case ENUM ->
              integer(((Type.Enumerated) type).storage())
                  .text("enum", ((Type.Enumerated) type).name().toString());
          case DYNAMIC_INT -> kind("int").flag("signed", ((Type.DynamicInt) type).signed());
          case VAR_INT -> {
            IntegerCode code = ((Type.VarInt) type).code();
            yield kind("int").flag("signed", code.isSigned()).text("code", code.keyword());
          }
          case BOOL -> kind("bool");
          case BITS -> kind("bits");
          case BYTES -> kind("bytes").flag("text", ((Type.ByteString) type).isText());
          case TRAILER -> kind("bytes");
          case ALIGN -> kind("align");
          case NESTED -> nested((Type.Nested) type);
          case LIST -> kind("list").code("element", type(((Type.ListOf) type).element(), owner));
        };
    schema.fixedBits(type, owner).ifPresent(bits -> table.integer("fixed", bits));
    return table;
  }

  private static LuaTable integer(Type.Int integer) {
    boolean big = integer.little().equals(Expr.FALSE);
    return kind("int")
        .flag("signed", integer.signed())
        .code("little", big ? null : testFunction(integer.little()));
  }

  private static LuaTable nested(Type.Nested nested) {
    Stream<String> arguments =
        nested.arguments().stream().map(a -> function("index", LuaExpressions.number(a)));
    return kind("struct")
        .text("name", nested.name().toString())
        .code("arguments", LuaTable.list(arguments));
  }

  private static LuaTable let(Let let) {
    return new LuaTable()
        .text("name", let.name())
        .flag("bool", let.value().isBool())
        .code("value", numberFunction(let.value()))
        .text("doc", summary(let.doc()));
  }

  private static LuaTable kind(String kind) {
    return new LuaTable().text("kind", kind);
  }
}
