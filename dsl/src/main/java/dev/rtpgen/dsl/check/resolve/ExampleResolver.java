package dev.rtpgen.dsl.check.resolve;

import dev.rtpgen.core.Bytes;
import dev.rtpgen.core.Severity;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.diagnostic.Spelling;
import dev.rtpgen.dsl.diagnostic.Words;
import dev.rtpgen.dsl.model.Doc;
import dev.rtpgen.dsl.model.EnumType;
import dev.rtpgen.dsl.model.Example;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Parameter;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.dsl.model.Value;
import dev.rtpgen.dsl.syntax.MemberSyntax.ExampleSyntax;
import dev.rtpgen.dsl.syntax.Name;
import dev.rtpgen.dsl.syntax.ValueSyntax;
import dev.rtpgen.dsl.syntax.ValueSyntax.Entry;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds the model of an example, checking its names and the kinds of its values. */
public record ExampleResolver(Schema schema, Set<TypeRef> flawedUnions) {
  private static final String UNKNOWN = "Unknown";

  public Example resolve(Struct struct, ExampleSyntax syntax, Doc doc) {
    // A union's example may name the member where other examples name the worst violation.
    Name word = syntax.outcome();
    boolean namesMember =
        struct.isUnion() && word != null && Character.isUpperCase(word.text().charAt(0));
    Severity worst = word == null || namesMember ? null : Rules.severity(word);
    Value.Fields expected =
        word != null && namesMember
            ? member(struct, word, syntax.fields())
            : fields(struct, null, syntax.fields());
    Bytes bytes = Bytes.of(HexFormat.of().parseHex(hex(syntax.hex())));
    return new Example(
        arguments(struct, syntax), bytes, worst, expected, doc, Docs.position(syntax.span()));
  }

  private Map<String, Long> arguments(Struct struct, ExampleSyntax syntax) {
    Map<String, Long> arguments = new LinkedHashMap<>();
    for (Entry entry : syntax.bindings()) {
      if (arguments.put(entry.name().text(), argument(struct, entry)) != null) {
        throw new Refusal(Code.BAD_EXAMPLE, entry.name().span(), entry.name() + " is given twice");
      }
    }
    for (Parameter parameter : struct.parameters()) {
      if (parameter.defaultValue() == null && !arguments.containsKey(parameter.name())) {
        throw new Refusal(
            Code.BAD_EXAMPLE,
            syntax.span(),
            "this example needs a value for the parameter " + parameter.name(),
            "write example(" + parameter.name() + " = ...)");
      }
    }
    return arguments;
  }

  private long argument(Struct struct, Entry entry) {
    String name = entry.name().text();
    Optional<Parameter> parameter = struct.parameter(name);
    if (parameter.isPresent()) {
      if (parameter.get().isBool()) {
        return bool(entry.value(), name) ? 1 : 0;
      }
      return number(entry.value(), new Type.Int(Long.SIZE, true, Expr.FALSE), name).longValue();
    }
    Map<String, Type> settings = new LinkedHashMap<>();
    for (Struct member : schema.structs()) {
      for (Field field : member.fields()) {
        if (field.role() instanceof Role.Setting setting) {
          settings.put(setting.name(), field.type());
        }
      }
    }
    Type type = settings.get(name);
    if (type == null) {
      List<String> names =
          Stream.concat(
                  struct.parameters().stream().map(Parameter::name), settings.keySet().stream())
              .toList();
      throw !flawedUnions.isEmpty()
          ? Refusal.silent()
          : new Refusal(
              Code.UNKNOWN_NAME,
              entry.name().span(),
              name + " is neither a parameter of " + struct.name().name() + " nor a setting",
              Spelling.didYouMean(name, names));
    }
    return number(entry.value(), type, name).longValue();
  }

  private Value.Fields fields(Struct struct, @Nullable String member, List<Entry> entries) {
    Map<String, Value> given = new HashMap<>();
    for (Entry entry : entries) {
      Field field = storedField(struct, entry.name());
      boolean absent = entry.value() instanceof ValueSyntax.Word word && word.word().equals("null");
      if (absent && !field.canBeAbsent()) {
        throw new Refusal(
            Code.BAD_EXAMPLE,
            entry.value().span(),
            field.name() + " always has a value, so it cannot be null");
      }
      if (given.put(
              field.name(),
              absent ? new Value.Absent() : value(entry.value(), field.type(), field.name()))
          != null) {
        throw new Refusal(Code.BAD_EXAMPLE, entry.name().span(), entry.name() + " is given twice");
      }
    }
    Map<String, Value> ordered = new LinkedHashMap<>();
    for (Field field : struct.storedFields()) {
      Value value = given.get(field.name());
      if (value != null) {
        ordered.put(field.name(), value);
      }
    }
    return new Value.Fields(member, ordered);
  }

  private static Field storedField(Struct struct, Name name) {
    Optional<Field> field = struct.field(name.text());
    if (field.isPresent() && field.get().isStored()) {
      return field.get();
    }
    if (field.isPresent() || struct.let(name.text()).isPresent()) {
      throw new Refusal(
          Code.BAD_EXAMPLE,
          name.span(),
          name + " is constant or computed, so it is not part of the value",
          "leave it out");
    }
    throw new Refusal(
        Code.UNKNOWN_NAME,
        name.span(),
        struct.name().name() + " has no field " + name,
        Spelling.suggest(name.text(), struct.storedFields().stream().map(Field::name).toList()));
  }

  private Value value(ValueSyntax syntax, Type type, String field) {
    if (type instanceof Type.Bool) {
      return new Value.Bool(bool(syntax, field));
    } else if (type instanceof Type.Enumerated enumerated) {
      return constant(syntax, enumerated, field);
    } else if (type.isScalar()) {
      return new Value.Int(number(syntax, type, field));
    } else if (type instanceof Type.ListOf list) {
      List<ValueSyntax> elements =
          as(ValueSyntax.Elements.class, syntax, field, "a list in [brackets]").elements();
      return new Value.Items(
          elements.stream()
              .map(element -> value(element, list.element(), "an element of " + field))
              .toList());
    } else if (type instanceof Type.Nested nested) {
      return nested(
          as(ValueSyntax.Fields.class, syntax, field, "fields in { braces }"),
          schema.struct(nested.name()));
    } else if (type instanceof Type.ByteString string && string.isText()) {
      return new Value.Text(as(ValueSyntax.Text.class, syntax, field, "a string").value());
    }
    return new Value.Text(hex(as(ValueSyntax.Text.class, syntax, field, "a string of hex digits")));
  }

  private Value nested(ValueSyntax.Fields syntax, Struct struct) {
    Name member = syntax.member();
    if (struct.isUnion()) {
      if (member == null) {
        throw new Refusal(
            Code.BAD_EXAMPLE,
            syntax.span(),
            struct.name().name() + " is a union, so its value names the member",
            "write Member { ... } or Unknown { ... }");
      }
      return member(struct, member, syntax.entries());
    }
    if (member != null && !member.text().equals(struct.name().name())) {
      throw new Refusal(
          Code.BAD_EXAMPLE,
          member.span(),
          "this is a " + struct.name().name() + ", not a " + member,
          "leave the name out");
    }
    return fields(struct, null, syntax.entries());
  }

  private Value.Fields member(Struct union, Name name, List<Entry> entries) {
    Map<String, Struct> members = new LinkedHashMap<>();
    schema.membersOf(union.name()).forEach(member -> members.put(member.name().name(), member));
    members.put(UNKNOWN, union);
    Struct member = members.get(name.text());
    if (member == null) {
      throw flawedUnions.contains(union.name())
          ? Refusal.silent()
          : new Refusal(
              Code.UNKNOWN_NAME,
              name.span(),
              union.name().name() + " has no member " + name,
              Spelling.suggest(name.text(), members.keySet()));
    }
    return fields(member, name.text(), entries);
  }

  private Value constant(ValueSyntax syntax, Type.Enumerated type, String field) {
    EnumType names = schema.enumType(type.name());
    if (syntax instanceof ValueSyntax.Numeral) {
      BigInteger number = number(syntax, type, field);
      return names
          .constant(number.longValue())
          .<Value>map(constant -> new Value.Text(constant.name()))
          .orElseGet(() -> new Value.Int(number));
    }
    String word =
        as(ValueSyntax.Word.class, syntax, field, "a constant's bare name or a number").word();
    if (names.constant(word).isEmpty()) {
      throw new Refusal(
          Code.UNKNOWN_NAME,
          syntax.span(),
          type.name().name() + " has no constant " + word,
          Spelling.suggest(word, names.constants().stream().map(EnumType.Constant::name).toList()));
    }
    return new Value.Text(word);
  }

  private static boolean bool(ValueSyntax syntax, String field) {
    if (syntax instanceof ValueSyntax.Word word && List.of("true", "false").contains(word.word())) {
      return word.word().equals("true");
    }
    throw new Refusal(Code.BAD_EXAMPLE, syntax.span(), field + " takes true or false");
  }

  private static BigInteger number(ValueSyntax syntax, Type type, String field) {
    BigInteger value = as(ValueSyntax.Numeral.class, syntax, field, "an integer").value();
    boolean isU64 = type instanceof Type.Int integer && integer.isU64();
    if (isU64 ? value.signum() < 0 : value.bitLength() >= Long.SIZE) {
      throw new Refusal(Code.OUT_OF_RANGE, syntax.span(), value + " does not fit " + field);
    }
    Bounds.requireFit(value.longValue(), type, syntax.span());
    return value;
  }

  private static String hex(ValueSyntax.Text text) {
    String digits = text.value().replaceAll("\\s", "");
    OptionalInt stray = digits.codePoints().filter(c -> !HexFormat.isHexDigit(c)).findFirst();
    if (stray.isPresent()) {
      throw new Refusal(
          Code.BAD_EXAMPLE,
          text.span(),
          "'" + Character.toString(stray.getAsInt()) + "' is not a hex digit");
    }
    if (digits.length() % 2 != 0) {
      throw new Refusal(
          Code.BAD_EXAMPLE,
          text.span(),
          "this is " + Words.count(digits.length(), "hex digit") + ", not a whole number of bytes");
    }
    return digits.toLowerCase(Locale.ROOT);
  }

  private static <T> T as(Class<T> kind, ValueSyntax syntax, String field, String wanted) {
    if (!kind.isInstance(syntax)) {
      throw new Refusal(Code.BAD_EXAMPLE, syntax.span(), field + " takes " + wanted);
    }
    return kind.cast(syntax);
  }
}
