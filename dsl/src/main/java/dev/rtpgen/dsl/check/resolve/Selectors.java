package dev.rtpgen.dsl.check.resolve;

import dev.rtpgen.dsl.check.expression.ExpressionChecker;
import dev.rtpgen.dsl.check.expression.ValueType;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.diagnostic.Span;
import dev.rtpgen.dsl.diagnostic.Spelling;
import dev.rtpgen.dsl.diagnostic.Words;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Layout;
import dev.rtpgen.dsl.model.Membership;
import dev.rtpgen.dsl.model.Parameter;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.Reaction;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.syntax.DeclarationSyntax.SelectorSyntax;
import dev.rtpgen.dsl.syntax.ExpressionSyntax;
import dev.rtpgen.dsl.syntax.Name;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What follows a member's {@code extends}, and the union's fields that it puts into the member. */
final class Selectors {
  private static final Type PARAMETER_TYPE = new Type.Int(Long.SIZE, true, Expr.FALSE);

  private final Struct union;
  private final Resolved resolved;
  private final List<Layout.Placed> firstRun;
  private final List<Membership.Selector> selectors = new ArrayList<>();
  private final Map<Long, Supplied> byOffset = new TreeMap<>();

  private record Supplied(Field field, long bits, Span span) {}

  Selectors(Struct union, Resolved resolved) {
    this.union = union;
    this.resolved = resolved;
    this.firstRun = resolved.schemaFor(union.fields()).layout(union).segments().get(0).run();
  }

  Membership membership() {
    return new Membership(union.name(), selectors);
  }

  boolean supplies(String name) {
    return byOffset.values().stream().anyMatch(supplied -> supplied.field().name().equals(name));
  }

  /** Adds a selector, and returns the member's field for it; none if it tests a parameter. */
  Optional<Field> add(SelectorSyntax syntax) {
    Name name = syntax.name();
    if (selectors.stream().anyMatch(selector -> selector.name().equals(name.text()))) {
      throw new Refusal(Code.BAD_SELECTOR, name.span(), name + " is tested twice");
    }
    Optional<Parameter> parameter = union.parameter(name.text());
    Layout.Placed placed = parameter.isPresent() ? null : selectable(name);
    Type type =
        placed != null
            ? placed.field().type()
            : parameter.orElseThrow().isBool() ? new Type.Bool() : PARAMETER_TYPE;
    Name setting = syntax.setting();
    if (setting != null && !(type instanceof Type.Int integer && !integer.signed())) {
      throw new Refusal(
          Code.BAD_SELECTOR,
          setting.span(),
          "only an unsigned integer field can be a setting, and " + name + " is not one");
    }
    List<Range> values = values(syntax, type);
    if (syntax.value() != null && parameter.isPresent()) {
      Parameters.requireAllowed(parameter.get(), values.get(0).low(), syntax.value().span());
    }
    selectors.add(
        new Membership.Selector(name.text(), values, setting == null ? null : setting.text()));
    if (placed == null) {
      return Optional.empty();
    }
    Field field = fieldFor(syntax, placed.field(), values);
    byOffset.put(placed.offset(), new Supplied(field, placed.bits(), name.span()));
    return Optional.of(field);
  }

  private List<Range> values(SelectorSyntax syntax, Type type) {
    ValueType shape = resolved.shape(type);
    ExpressionSyntax written = syntax.value();
    if (written != null) {
      long value =
          Bounds.requireFit(ExpressionChecker.constant(written, shape), type, written.span());
      return List.of(new Range(value, value));
    }
    if (type instanceof Type.Bool) {
      throw new Refusal(
          Code.BAD_SELECTOR,
          syntax.name().span(),
          "a bool has no range",
          "write " + syntax.name() + " = true");
    }
    return Bounds.ranges(syntax.ranges(), type, shape);
  }

  private static Field fieldFor(SelectorSyntax syntax, Field shared, List<Range> values) {
    Role role = new Role.Stored();
    Field.Allowed allowed = null;
    if (syntax.setting() != null) {
      role = new Role.Setting(syntax.setting().text(), values.get(0).low());
    } else if (syntax.value() != null) {
      role = new Role.Constant(values.get(0).low());
    } else {
      allowed = new Field.Allowed(values, Reaction.ERROR);
    }
    return new Field(
        shared.name(),
        shared.type(),
        role,
        new Field.Always(),
        null,
        null,
        null,
        allowed,
        shared.unit(),
        shared.doc(),
        Docs.position(syntax.name().span()));
  }

  private Layout.Placed selectable(Name name) {
    if (union.field(name.text()).isEmpty()) {
      List<String> names =
          Stream.concat(
                  union.storedFields().stream().map(Field::name),
                  union.parameters().stream().map(Parameter::name))
              .toList();
      throw new Refusal(
          Code.UNKNOWN_NAME,
          name.span(),
          union.name().name() + " has no field or parameter " + name,
          Spelling.suggest(name.text(), names));
    }
    Layout.Placed placed =
        firstRun.stream()
            .filter(
                candidate ->
                    candidate.field().isNamed() && candidate.field().name().equals(name.text()))
            .findFirst()
            .orElseThrow(() -> unselectable(name, "it is not always in the same place"));
    Field field = placed.field();
    Type storage =
        field.type() instanceof Type.Enumerated enumerated ? enumerated.storage() : field.type();
    if (!field.type().isScalar() || placed.bits() == Long.SIZE) {
      throw unselectable(name, "it is not a boolean, an enum or an integer of under 64 bits");
    } else if (!field.isStored()) {
      throw unselectable(name, "it is constant or derived");
    } else if (field.canBeAbsent()) {
      throw unselectable(name, "it can be absent");
    } else if (storage instanceof Type.Int integer
        && integer.little().descendants().anyMatch(expr -> expr.readPath().isPresent())) {
      throw unselectable(name, "its byte order depends on another field");
    }
    return placed;
  }

  private static Refusal unselectable(Name name, String reason) {
    return new Refusal(Code.BAD_SELECTOR, name.span(), name + " cannot select a member: " + reason);
  }

  /** Puts each selecting field among the member's own, at the bit where the union has it. */
  void insertInto(List<Field> fields) {
    Schema schema = resolved.schemaFor(fields);
    int next = 0;
    long offset = 0;
    for (Map.Entry<Long, Supplied> entry : byOffset.entrySet()) {
      Supplied supplied = entry.getValue();
      String where =
          union.name().name()
              + " has "
              + supplied.field().name()
              + " at bit "
              + entry.getKey()
              + ", but ";
      while (offset < entry.getKey()) {
        if (next == fields.size()) {
          throw new Refusal(
              Code.BAD_MEMBER,
              supplied.span(),
              where + "this member's fields end at bit " + offset,
              "add " + Words.count(entry.getKey() - offset, "bit") + " of fields");
        }
        Field own = fields.get(next++);
        OptionalLong bits =
            own.isAlwaysOnWire() && own.within() == null
                ? schema.fixedBits(own.type(), union)
                : OptionalLong.empty();
        if (bits.isEmpty()) {
          throw new Refusal(
              Code.BAD_MEMBER,
              supplied.span(),
              where + own.name() + ", which would come before it, has no fixed size");
        }
        if (bits.getAsLong() > entry.getKey() - offset) {
          throw new Refusal(
              Code.BAD_MEMBER,
              supplied.span(),
              where
                  + "here "
                  + own.name()
                  + " takes bits "
                  + offset
                  + " to "
                  + (offset + bits.getAsLong() - 1));
        }
        offset += bits.getAsLong();
      }
      fields.add(next++, supplied.field());
      offset += supplied.bits();
    }
  }
}
