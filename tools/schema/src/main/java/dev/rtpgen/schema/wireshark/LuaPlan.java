package dev.rtpgen.schema.wireshark;

import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.plan.FieldTerms;
import dev.rtpgen.dsl.plan.ReadPlan;
import dev.rtpgen.dsl.plan.Step;
import dev.rtpgen.dsl.plan.Step.Assign;
import dev.rtpgen.dsl.plan.Step.Branch;
import dev.rtpgen.dsl.plan.Step.Call;
import dev.rtpgen.dsl.plan.Step.Check;
import dev.rtpgen.dsl.plan.Step.Load;
import dev.rtpgen.dsl.plan.Step.Need;
import dev.rtpgen.dsl.plan.Step.Repeat;
import dev.rtpgen.dsl.plan.Step.Require;
import dev.rtpgen.dsl.plan.Step.Store;
import dev.rtpgen.dsl.plan.Term;
import dev.rtpgen.dsl.plan.Term.Cursor;
import dev.rtpgen.dsl.plan.Term.Fact;
import dev.rtpgen.dsl.plan.Term.Local;
import dev.rtpgen.dsl.plan.Term.Slot;
import dev.rtpgen.dsl.plan.Term.Word;
import dev.rtpgen.dsl.plan.Terms;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Prints a struct's read plan as Lua functions of the instance {@code s} and its parts {@code f}. A
 * slot is a key of its field's part. The plan needs no optimizing, since the tree shows every
 * field.
 */
final class LuaPlan implements Step.Visitor<String>, Term.Visitor<String> {
  private final ReadPlan plan;
  private final IdentityHashMap<Field, String> keys = new IdentityHashMap<>();
  private final Set<Local> declared = new HashSet<>();
  private boolean framing;

  LuaPlan(ReadPlan plan) {
    this.plan = plan;
    for (Field field : plan.info().struct.fields()) {
      keys.put(field, field.name() + (field.isNamed() ? "" : " " + (keys.size() + 1)));
    }
  }

  /** What finds a field's part. Reserved bits have no name of their own. */
  String key(Field field) {
    return Objects.requireNonNull(keys.get(field));
  }

  String framing() {
    framing = true;
    return "function(s, f, at, limit)\n"
        + block(plan.framing())
        + "  return "
        + print(plan.end())
        + "\nend";
  }

  String checks() {
    framing = false;
    return "function(s, f, found)\n" + block(plan.checks()) + "end";
  }

  /** The function that says why a scalar has no value, if it can have none while on the wire. */
  @Nullable String absence(Field field) {
    String reasons =
        FieldTerms.absences(field, Terms.slot(field, Fact.VALUE)).stream()
            .map(absence -> print(absence.when()) + " and " + text(absence.reason()) + " or ")
            .collect(Collectors.joining());
    return reasons.isEmpty() ? null : "function(s, f) return " + reasons + "nil end";
  }

  private String block(List<Step> steps) {
    return steps.stream().map(step -> step.accept(this).indent(2)).collect(Collectors.joining());
  }

  private String print(Term term) {
    return term.accept(this);
  }

  private String print(List<Term> terms) {
    return terms.stream().map(this::print).collect(Collectors.joining(", "));
  }

  private String part(Field field) {
    return "f[" + text(key(field)) + "]";
  }

  @Override
  public String need(Need step) {
    return "if %s then s:lacks_%s(%s, %s) end"
        .formatted(
            print(step.lacking()),
            step.what().name().toLowerCase(Locale.ROOT),
            text(step.field()),
            print(List.of(step.from(), step.amount(), step.limit())));
  }

  @Override
  public String load(Load step) {
    String open =
        "s:open(%s, %s, %s)"
            .formatted(
                part(step.field()),
                print(step.place().base()),
                LuaTable.number(step.place().bits()));
    return step.steps().isEmpty()
        ? "s:close(" + open + ")"
        : "do\n  "
            + open
            + "\n"
            + block(step.steps())
            + "  s:close("
            + part(step.field())
            + ")\nend";
  }

  @Override
  public String assign(Assign step) {
    if (step.target() instanceof Slot slot && slot.fact() == Fact.ELEMENT_END) {
      return "s:element_ends(" + part(slot.field()) + ", " + print(step.value()) + ")";
    }
    boolean isNew = step.target() instanceof Local local && declared.add(local);
    return (isNew ? "local " : "") + print(step.target()) + " = " + print(step.value());
  }

  @Override
  public String branch(Branch step) {
    return "if "
        + print(step.condition())
        + " then\n"
        + block(step.then())
        + (step.otherwise().isEmpty() ? "" : "else\n" + block(step.otherwise()))
        + "end";
  }

  @Override
  public String repeat(Repeat step) {
    return "for %s = 0, math.huge do\n  if not %s then break end\n"
            .formatted(LuaExpressions.variable(step.variable()), print(step.condition()))
        + block(step.steps())
        + "end";
  }

  @Override
  public String call(Call step) {
    if (step.operand() != null) {
      return "at = s:frame(" + part(step.field()) + ", " + print(step.operand()) + ")";
    }
    return "Checking.add(found, "
        + element(step.field(), step.field().type() instanceof Type.ListOf ? Terms.INDEX : null)
        + ".inner)";
  }

  private String element(Field field, @Nullable Term index) {
    return part(field) + (index == null ? "" : ".elements[" + print(index) + " + 1]");
  }

  @Override
  public String check(Check step) {
    Step.Subject subject = step.subject();
    String message = "Checking.text({ " + print(step.message()) + " })";
    String reaction =
        framing
            ? "s:refuse(" + text(subject.name()) + ", " + message + ")"
            : "Checking.report(found, %s, %s, %s, %s)"
                .formatted(
                    text(step.severity().name().toLowerCase(Locale.ROOT)),
                    subject.field() == null ? "s" : element(subject.field(), subject.index()),
                    message,
                    step.spec().isEmpty() ? "nil" : text(step.spec()));
    return "if " + print(step.broken()) + " then\n  " + reaction + "\nend";
  }

  @Override
  public String store(Store step) {
    throw onlyForWriting(step);
  }

  @Override
  public String require(Require step) {
    throw onlyForWriting(step);
  }

  @Override
  public String expression(Expr expr) {
    return LuaExpressions.code(expr);
  }

  @Override
  public String text(String text) {
    return LuaTable.quote(text);
  }

  @Override
  public String cursor(Cursor cursor) {
    return switch (cursor) {
      case START -> "s.first";
      case AT -> "at";
      case LIMIT -> "limit";
      case END -> "s.last";
      case STRUCT_SIZE -> "s:bytes()";
    };
  }

  @Override
  public String local(Local local) {
    return "the_" + local.name();
  }

  @Override
  public String slot(Slot slot) {
    Field field = slot.field();
    return switch (slot.fact()) {
      case VALUE ->
          field.type() instanceof Type.Bool
              ? "(" + part(field) + ".number ~= 0)"
              : part(field) + ".number";
      case CODE -> "Codes." + ((Type.VarInt) field.type().leaf()).code().keyword();
      case SETTING -> {
        Role.Setting setting = (Role.Setting) field.role();
        yield "s:setting("
            + text(setting.name())
            + ", "
            + LuaTable.number(setting.defaultValue())
            + ")";
      }
      case SIZE ->
          plan.info().isFixed(field)
              ? LuaTable.number(
                  plan.info().units(plan.info().fixedBits(field.type()).orElseThrow()))
              : part(field) + ".size";
      default -> part(field) + "." + slot.fact().name().toLowerCase(Locale.ROOT);
    };
  }

  @Override
  public String word(Word word) {
    throw new IllegalArgumentException("only an optimized plan keeps " + word);
  }

  @Override
  public String binary(Term.Binary binary) {
    String left = print(binary.left());
    // Lua allows 200 levels of parentheses, and a field can have more ranges.
    boolean chain =
        binary.operator().precedence() <= Operator.AND.precedence()
            && binary.left() instanceof Term.Binary inner
            && inner.operator() == binary.operator();
    return LuaExpressions.binary(
        binary.operator(),
        chain ? left.substring(1, left.length() - 1) : left,
        print(binary.right()));
  }

  @Override
  public String apply(Term.Apply apply) {
    String form =
        switch (apply.function()) {
          case NOT -> "(not %s)";
          case CHOOSE -> "(%s and %s or %s)";
          case PRODUCT -> "N.product(%s, %s)";
          case UNCHECKED -> "%s";
          case BYTE_AT -> "s:byte_at(%s)";
          case ALL_ZERO -> "s:all_zero(%s, %s)";
          case IS_UTF8 -> "s:is_utf8(%s, %s)";
          case CODE_BITS -> "s:code_bits(%s, %s, %s)";
          case HEX -> "N.hex(%s)";
          case UNSIGNED -> "tostring(N.unsigned(%s))";
          case SKIPPED -> "Checking.skipped(%s)";
          case ARRAY_SIZE -> throw onlyForWriting(apply);
        };
    return form.formatted(apply.arguments().stream().map(this::print).toArray());
  }

  private static RuntimeException onlyForWriting(Object part) {
    return new IllegalArgumentException("a read plan cannot have " + part);
  }
}
