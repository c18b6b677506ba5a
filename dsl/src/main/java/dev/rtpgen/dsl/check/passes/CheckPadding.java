package dev.rtpgen.dsl.check.passes;

import dev.rtpgen.core.DecodeException;
import dev.rtpgen.core.Violation;
import dev.rtpgen.dsl.check.Pass;
import dev.rtpgen.dsl.check.Program;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Diagnostics;
import dev.rtpgen.dsl.diagnostic.Words;
import dev.rtpgen.dsl.interpret.Decoded;
import dev.rtpgen.dsl.interpret.Interpreter;
import dev.rtpgen.dsl.interpret.StepBudget;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Layout;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.model.TypeRef;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What {@code align} writes after a field that runs to the end is decoded as part of that field. It
 * is an error if that would spoil the value, and a warning if it only adds zeros to it.
 */
final class CheckPadding implements Pass {
  /** Far more than an element of a few bytes takes. */
  private static final int STEPS = 20_000;

  /** What becomes of the padding. It follows "the padding". */
  private record Fate(Code code, String text) {}

  @Override
  public Program run(Program program, Diagnostics diagnostics) {
    Schema schema = program.schema();
    Sizes sizes = new Sizes(schema);
    Set<TypeRef> unusable = new HashSet<>(program.flawed());
    unusable.addAll(ResolveExamples.unionsWithFlawedMembers(program));
    for (Struct struct : schema.structs()) {
      if (schema.ownPackages().contains(struct.name().packageName())
          && struct.fields().stream().anyMatch(field -> field.type() instanceof Type.Align)
          && !RunExamples.reaches(struct, unusable, schema)) {
        for (Field open : openFields(struct, schema)) {
          check(struct, open, sizes.startOf(struct), program, diagnostics);
        }
      }
    }
    return program;
  }

  private static List<Field> openFields(Struct struct, Schema schema) {
    return struct.fields().stream().filter(field -> field.takesWhatIsLeft(schema)).toList();
  }

  private static void check(
      Struct struct, Field open, Sizes.Place place, Program program, Diagnostics diagnostics) {
    boolean after = false;
    Fate found = null;
    Field culprit = open;
    for (Field field : struct.fields()) {
      if (after && field.type() instanceof Type.Align align) {
        long unit = place.steps().paddingUnit((long) Byte.SIZE * align.bytes()) / Byte.SIZE;
        Fate fate = unit == 0 ? null : fate(struct, open, field, "", (int) unit, program.schema());
        if (found == null || (isError(fate) && !isError(found))) {
          found = fate;
          culprit = field;
        }
      }
      after |= field.equals(open);
      if (!Conditions.areAlternatives(open, field)) {
        place.pass(field, field.presence().equals(open.presence()));
      }
    }
    if (found != null) {
      diagnostics.report(
          found.code,
          program.span(culprit.position()),
          "align follows " + open.name() + ", which runs to the end, so the padding " + found.text,
          "give " + open.name() + " a length, or require the size instead of aligning it");
    }
  }

  /**
   * The fate of some multiple of {@code unit} zero bytes, or null if the schema describes them.
   *
   * @param align where they are written; null for after the struct
   */
  private static @Nullable Fate fate(
      Struct struct, Field open, @Nullable Field align, String path, int unit, Schema schema) {
    List<Field> fields = struct.fields();
    for (Field field : fields.subList(fields.indexOf(open) + 1, fields.size())) {
      if (field.equals(align)) {
        break;
      } else if (!(field.type() instanceof Type.Align)
          && !Conditions.areAlternatives(open, field)) {
        return spoils("would be read as " + path + field.name());
      }
    }
    for (Field field : fields) {
      if (field.role() instanceof Role.Derived derived
          && Models.throughLets(derived.formula(), struct).stream()
              .anyMatch(node -> measures(node, open))) {
        return spoils("would make " + path + field.name() + " wrong");
      }
    }
    String name = path + open.name();
    if (open.presence() instanceof Field.IfBytesLeft) {
      return spoils("would be read as " + name);
    } else if (open.type() instanceof Type.Nested nested) {
      return fateInside(schema.struct(nested.name()), name, unit, schema);
    } else if (open.type() instanceof Type.ListOf list) {
      return fateInList(list, struct, name, unit, schema);
    }
    return new Fate(Code.PADDING_IN_VALUE, "is decoded as more bytes of " + name);
  }

  private static boolean measures(Expr node, Field open) {
    return node.readPath().filter(path -> path.first().name().equals(open.name())).isPresent();
  }

  private static @Nullable Fate fateInside(Struct inner, String name, int unit, Schema schema) {
    Field trailer = schema.layout(inner).trailer();
    if (inner.isUnion()) {
      return spoils("would be read as part of whichever member " + name + " is");
    } else if (trailer != null) {
      return spoils("would be read as " + name + "." + trailer.name());
    }
    Fate worst = null;
    for (Field open : openFields(inner, schema)) {
      worst = worse(worst, fate(inner, open, null, name + ".", unit, schema));
    }
    return worst;
  }

  private static @Nullable Fate fateInList(
      Type.ListOf list, Struct owner, String name, int unit, Schema schema) {
    Fate partial =
        spoils(
            "can be "
                + Words.count(unit, "zero byte")
                + ", which need not be whole, valid elements of "
                + name);
    Fate extra = new Fate(Code.PADDING_IN_VALUE, "is decoded as more elements of " + name);
    if (!(list.element() instanceof Type.Nested nested)) {
      long bits = schema.fixedBits(list.element(), owner).orElse(0);
      return bits > 0 && (long) Byte.SIZE * unit % bits == 0 ? extra : partial;
    }
    Struct element = schema.struct(nested.name());
    Layout layout = schema.layout(element);
    Fate inLast = layout.runsToEnd() ? fateInside(element, name + "[]", unit, schema) : null;
    if (!(list.extent() instanceof Extent.ToEnd) || isError(inLast)) {
      return inLast;
    } else if (!zerosAreElements(nested, unit, schema)) {
      return partial;
    }
    // Where zeros choose a form of their own, the schema is taken to describe its padding.
    boolean hasForms = element.fields().stream().anyMatch(field -> field.condition().isPresent());
    return hasForms ? null : extra;
  }

  private static boolean zerosAreElements(Type.Nested nested, int bytes, Schema schema) {
    Struct element = schema.struct(nested.name());
    Map<String, Long> arguments = new HashMap<>();
    for (int i = 0; i < nested.arguments().size(); i++) {
      if (!(nested.arguments().get(i) instanceof Expr.Literal literal)) {
        return false;
      }
      arguments.put(element.parameters().get(i).name(), literal.value());
    }
    Interpreter interpreter = Interpreter.of(schema, element, arguments);
    return StepBudget.atMost(STEPS, () -> dividesIntoValid(interpreter, bytes)).orElse(false);
  }

  private static boolean dividesIntoValid(Interpreter interpreter, int bytes) {
    try {
      Decoded first = interpreter.decode(new byte[bytes]);
      return first.size() > 0
          && bytes % first.size() == 0
          && first.violations().stream().noneMatch(Violation::isError);
    } catch (DecodeException e) {
      return false;
    }
  }

  private static Fate spoils(String text) {
    return new Fate(Code.FIELD_ORDER, text);
  }

  private static boolean isError(@Nullable Fate fate) {
    return fate != null && fate.code == Code.FIELD_ORDER;
  }

  private static @Nullable Fate worse(@Nullable Fate one, @Nullable Fate other) {
    return one == null || (isError(other) && !isError(one)) ? other : one;
  }
}
