package dev.rtpgen.generator.sdp;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.core.Severity;
import dev.rtpgen.core.sdp.spi.RuleReport;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Rule;
import dev.rtpgen.dsl.model.sdp.FramePlan;
import dev.rtpgen.dsl.model.sdp.TextField;
import dev.rtpgen.dsl.model.sdp.TextType;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.code.Operations;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compiles the expressions and rules of a payload or token, over a record named {@code value}. */
class SdpExpressions {
  private final SdpTypes types;

  /** The list whose positions each variable in scope ranges over. */
  private final Map<String, FieldPath> loops = new HashMap<>();

  /** What a path leads to. */
  private record Place(CodeBlock code, TextType type, boolean nullable) {}

  SdpExpressions(SdpTypes types) {
    this.types = types;
  }

  /** The body of {@code check}. */
  CodeBlock rules() {
    CodeBlock.Builder code = CodeBlock.builder();
    for (Rule rule : types.declaration().rules()) {
      Rule.Loop loop = rule.loop();
      if (loop != null) {
        FieldPath list = FieldPath.of(loop.list());
        code.beginControlFlow(
            "for (int $L : $T.positions($L))",
            variable(loop.variable()),
            RuleReport.class,
            follow(list).code);
        loops.put(loop.variable(), list);
      }
      List<CodeBlock> arguments =
          new ArrayList<>(
              List.of(
                  CodeBlock.of("$T.$L", Severity.class, rule.severity()),
                  message(rule),
                  CodeBlock.of("$S", rule.doc().specText())));
      Optional<String> named = types.declaration().keyNamedBy(rule);
      named
          .map(List::of)
          .orElse(types.declaration().keysIn(rule))
          .forEach(key -> arguments.add(CodeBlock.of("$S", key)));
      code.beginControlFlow("if ($L)", compile(rule.condition()).not().text())
          .addStatement(
              "report.$L($L)",
              named.isPresent() ? "addAsIs" : "add",
              CodeBlock.join(arguments, ",$W"))
          .endControlFlow();
      if (loop != null) {
        loops.remove(loop.variable());
        code.endControlFlow();
      }
    }
    return code.build();
  }

  private CodeBlock message(Rule rule) {
    List<CodeBlock> pieces = new ArrayList<>();
    if (rule.message().isEmpty() || rule.message().get(0) instanceof Rule.Shown) {
      pieces.add(CodeBlock.of("\"\""));
    }
    for (Rule.Part part : rule.message()) {
      pieces.add(
          part instanceof Rule.Shown shown
              ? compile(shown.value()).operand(Code.UNARY)
              : CodeBlock.of("$S", ((Rule.Text) part).text()));
    }
    return CodeBlock.join(pieces, "$W+ ");
  }

  /** Schema names cannot hide the locals or a keyword, since none of those ends this way. */
  private static String variable(String name) {
    return name.length() == 1 && !name.equals("_") ? name : name + "Index";
  }

  Code compile(Expr expr) {
    if (expr instanceof Expr.Literal literal) {
      return Code.literal(literal.value());
    } else if (expr instanceof Expr.Truth truth) {
      return Code.of(TypeName.BOOLEAN, "$L", truth.value());
    } else if (expr instanceof Expr.Argument argument) {
      return argument.isBool()
          ? Code.of(TypeName.BOOLEAN, "marker")
          : Code.of(TypeName.INT, "$L", types.values().stream(argument.name()));
    } else if (expr instanceof Expr.Variable variable) {
      return Code.count("$L", variable(variable.name()));
    } else if (expr instanceof Expr.Not not) {
      return compile(not.operand()).not();
    } else if (expr instanceof Expr.Binary binary) {
      return wordTest(binary)
          .orElseGet(
              () ->
                  Operations.apply(
                      binary.operator(), compile(binary.left()), compile(binary.right())));
    } else if (expr instanceof Expr.Choice choice) {
      return compile(choice.condition())
          .choose(compile(choice.then()), compile(choice.otherwise()));
    } else if (expr instanceof Expr.InRanges in) {
      return compile(in.value()).in(in.ranges());
    } else if (expr instanceof Expr.Select select) {
      Stream<Expr> operands = Stream.concat(Stream.of(select.index()), select.options().stream());
      return Code.of(
          TypeName.LONG,
          "$T.select($L)",
          RuleReport.class,
          Flow.list(operands.map(e -> compile(e).text())));
    } else if (expr instanceof Expr.Aggregate aggregate) {
      return fold(aggregate);
    }
    return read(expr, follow(expr.readPath().orElseThrow()));
  }

  /** Whether a path starts at the record named {@code value}. */
  boolean readsValue(Expr.Read read) {
    return !FramePlan.readsPacket(read);
  }

  /** An enum compared with one of its words reads best as just that. */
  private Optional<Code> wordTest(Expr.Binary binary) {
    Operator operator = binary.operator();
    if ((operator == Operator.EQUAL || operator == Operator.NOT_EQUAL)
        && binary.left() instanceof Expr.Read read
        && binary.right() instanceof Expr.Literal literal
        && literal.label() != null
        && readsValue(read)
        && follow(read.path()).type instanceof TextType.Words words) {
      TextType.Word word = words.words().get((int) literal.value() - 1);
      String constant =
          types.values().inner(words.className()).isPresent()
              ? word.name()
              : SdpTypes.constant(words, word);
      CodeBlock test =
          CodeBlock.of(
              "$L $L $T.$L",
              follow(read.path()).code,
              operator.symbol(),
              types.of(words),
              constant);
      return Optional.of(Code.bool(test, operator.precedence()));
    }
    return Optional.empty();
  }

  private Code fold(Expr.Aggregate aggregate) {
    CodeBlock count = count(follow(aggregate.list())).text();
    loops.put(aggregate.variable(), aggregate.list());
    CodeBlock term =
        CodeBlock.of("$L -> $L", variable(aggregate.variable()), compile(aggregate.body()).text());
    loops.remove(aggregate.variable());
    return switch (aggregate.fold()) {
      case SUM ->
          Code.of(
              TypeName.LONG, "$T.range(0, $L)$Z.mapToLong($L).sum()", IntStream.class, count, term);
      case ANY -> Code.of(TypeName.BOOLEAN, "$T.any($L,$W$L)", RuleReport.class, count, term);
      case ALL -> Code.of(TypeName.BOOLEAN, "$T.all($L,$W$L)", RuleReport.class, count, term);
    };
  }

  private static Code count(Place list) {
    return list.nullable
        ? Code.count("$T.count($L)", RuleReport.class, list.code)
        : Code.count("$L.size()", list.code);
  }

  private Code read(Expr expr, Place place) {
    if (expr instanceof Expr.CountOf) {
      return count(place);
    } else if (expr instanceof Expr.Present && place.type.isList()) {
      return Operations.apply(Operator.GREATER, count(place), Code.literal(0));
    } else if (expr instanceof Expr.Present) {
      return place.nullable
          ? Code.bool(CodeBlock.of("$L != null", place.code), Operator.EQUAL.precedence())
          : Code.TRUE;
    } else if (!place.nullable && !(place.type instanceof TextType.Words)) {
      return Code.of(types.of(place.type), "$L", place.code);
    }
    return expr.isBool()
        ? Code.of(TypeName.BOOLEAN, "$T.equals($L, true)", Objects.class, place.code)
        : Code.of(TypeName.LONG, "$T.number($L)", RuleReport.class, place.code);
  }

  private Place follow(FieldPath path) {
    Place place = new Place(CodeBlock.of("value"), new TextType.Text(), false);
    List<TextField> siblings = types.declaration().fields();
    for (int depth = 1; depth <= path.steps().size(); depth++) {
      FieldPath.Step step = path.steps().get(depth - 1);
      TextField field = types.declaration().fieldAt(new FieldPath(path.steps().subList(0, depth)));

      CodeBlock code =
          place.nullable
              ? CodeBlock.of(
                  "$T.field($L, $L)",
                  RuleReport.class,
                  place.code,
                  types.values().getter(types.of(place.type), siblings, field))
              : types.values().read(place.code, siblings, field);
      place = new Place(code, field.type(), place.nullable || field.canBeNull());
      for (int i = 0; i < step.indices().size(); i++) {
        place = element(place, step.indices().get(i), depth == 1 && i == 0 ? step.name() : "");
      }
      siblings = place.type instanceof TextType.Group group ? group.fields() : List.of();
    }
    return place;
  }

  private Place element(Place list, Expr index, String listName) {
    TextType element =
        list.type instanceof TextType.ListOf of ? of.element() : new TextType.Int(0, List.of());
    // Elements are objects, and two that stand side by side in a test must compare as numbers.
    boolean inBounds =
        index instanceof Expr.Variable variable
            && FieldPath.of(listName).equals(loops.get(variable.name()));
    if (!inBounds) {
      return new Place(
          CodeBlock.of("$T.element($L, $L)", RuleReport.class, list.code, compile(index).text()),
          element,
          true);
    }
    TypeName type = types.of(element);
    String unboxing = type.isPrimitive() ? "." + type + "Value()" : "";
    return new Place(
        CodeBlock.of("$L.get($L)$L", list.code, compile(index).text(), unboxing), element, false);
  }
}
