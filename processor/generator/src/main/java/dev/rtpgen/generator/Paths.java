package dev.rtpgen.generator;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.core.spi.Wire;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.names.JavaTypes;
import dev.rtpgen.generator.names.Names;
import dev.rtpgen.generator.names.Names.Extra;
import dev.rtpgen.generator.names.Shape;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Compiles the paths in expressions. One that can miss gets a method of its own, which also makes
 * sure that every index is known before a reused view is moved.
 */
final class Paths {
  private final Shape root;
  private final @Nullable ViewState view;
  private final List<MethodSpec> helpers;
  private final Map<CodeBlock, String> helperNames = new HashMap<>();

  /** Without a view's state, the paths are a writer's. */
  Paths(Shape root, @Nullable ViewState view, List<MethodSpec> helpers) {
    this.root = root;
    this.view = view;
    this.helpers = helpers;
  }

  Code follow(Expr expr, Function<Expr, Code> compile) {
    List<FieldPath.Step> steps = expr.readPath().orElseThrow().steps();
    Field first = root.struct.field(steps.get(0).name()).orElse(null);
    if (first != null
        && first.type() instanceof Type.ByteString
        && !steps.get(0).indices().isEmpty()) {
      return byteOf(expr, first, compile.apply(steps.get(0).indices().get(0)));
    }
    List<Code> misses = new ArrayList<>();
    List<CodeBlock> arguments = new ArrayList<>();
    Shape owner = root;
    String receiver = "";
    for (FieldPath.Step step : steps.subList(0, steps.size() - 1)) {
      Field field = owner.struct.field(step.name()).orElseThrow();
      if (field.canBeAbsent() && step.indices().isEmpty()) {
        String present = owner.names.method(field, Extra.PRESENT);
        misses.add(Code.of(TypeName.BOOLEAN, "$L$N()", receiver, present).not());
      }
      String indices = indices(owner, receiver, step, misses, arguments, compile);
      receiver += owner.names.accessor(field) + "(" + indices + ").";
      owner = owner.nested(field).orElseThrow();
    }
    FieldPath.Step last = steps.get(steps.size() - 1);
    String indices = indices(owner, receiver, last, misses, arguments, compile);
    Code read = read(expr, owner, receiver, last.name(), indices);
    if (misses.isEmpty()) {
      return read;
    }
    String name = helper(expr, read, misses, arguments.size());
    return Code.of(read.type(), "$N($L)", name, Flow.list(arguments.stream()))
        .between(Math.min(0, read.min()), Math.max(0, read.max()));
  }

  private Code byteOf(Expr expr, Field string, Code index) {
    Code size;
    Code read;
    if (view == null) {
      String slice = root.names.variable(string, "*");
      size = Code.count("$N.size()", slice);
      read = Code.count("$N.byteAt((int) index)", slice);
    } else {
      size = read(new Expr.SizeOf(expr.readPath().orElseThrow()), root, "", string.name(), "");
      CodeBlock start = view.address(string).byteIndex();
      read = Code.count("$T.u8(memory, $L + (int) index)", Wire.class, start);
    }
    List<Code> misses = new ArrayList<>();
    if (string.canBeAbsent()) {
      misses.add(Code.of(TypeName.BOOLEAN, "$N()", root.names.method(string, Extra.PRESENT)).not());
    }
    misses.add(Code.bool(CodeBlock.of("index < 0 || index >= $L", size.text()), 1));
    return Code.count("$N($L)", helper(expr, read, misses, 1), index.text()).between(0, 255);
  }

  /** Notes a step's bounds checks and arguments, and gives the text between its parentheses. */
  private static String indices(
      Shape owner,
      String receiver,
      FieldPath.Step step,
      List<Code> misses,
      List<CodeBlock> arguments,
      Function<Expr, Code> compile) {
    StringJoiner text = new StringJoiner(", ");
    for (int depth = 0; depth < step.indices().size(); depth++) {
      Field list = owner.struct.field(step.name()).orElseThrow();
      String bound =
          depth == 0
              ? owner.names.method(list, Extra.COUNT)
              : owner.names.method(list, Extra.COLUMNS);
      String name = parameterName(arguments.size());
      arguments.add(compile.apply(step.indices().get(depth)).text());
      misses.add(Code.bool(CodeBlock.of("$N < 0 || $N >= $L$N()", name, name, receiver, bound), 1));
      text.add("(int) " + name);
    }
    return text.toString();
  }

  private static String parameterName(int position) {
    return position == 0 ? "index" : "index" + (position + 1);
  }

  private Code read(Expr expr, Shape owner, String receiver, String name, String indices) {
    Names names = owner.names;
    Field field = owner.struct.field(name).orElse(null);
    if (field == null) {
      TypeName type = expr.isBool() ? TypeName.BOOLEAN : TypeName.LONG;
      return Code.of(type, "$L$N()", receiver, names.accessor(name));
    } else if (expr instanceof Expr.CountOf) {
      return Code.count("$L$N()", receiver, names.method(field, Extra.COUNT));
    } else if (expr instanceof Expr.SizeOf) {
      return owner.isFixed(field)
          ? Code.literal(owner.fixedBits(field.type()).orElseThrow() / 8)
          : Code.count("$L$N()", receiver, names.method(field, Extra.SIZE));
    } else if (expr instanceof Expr.Present) {
      return field.canBeAbsent()
          ? Code.of(TypeName.BOOLEAN, "$L$N()", receiver, names.method(field, Extra.PRESENT))
          : Code.TRUE;
    } else if (view == null && !field.isStored() && !expr.isBool()) {
      // Not yet known to fit its field.
      return Code.of(TypeName.LONG, "$L$N()", receiver, names.number(field));
    }
    return Code.scalar(
        JavaTypes.leaf(field.type()), "$L$N($L)", receiver, names.number(field), indices);
  }

  private String helper(Expr expr, Code read, List<Code> misses, int parameters) {
    CodeBlock.Builder body = CodeBlock.builder();
    CodeBlock giveZero = Flow.statement("return $L", JavaTypes.zero(read.type()));
    misses.forEach(miss -> body.add(Flow.when(miss, giveZero)));
    body.addStatement("return $L", read.text());
    return helperNames.computeIfAbsent(
        body.build(),
        code -> {
          StringJoiner words =
              new StringJoiner("_", "", expr instanceof Expr.Read ? "_or_zero" : "_of");
          expr.readPath().orElseThrow().steps().forEach(step -> words.add(step.name()));
          String name = root.names.freshMethod(words.toString());
          MethodSpec.Builder method = Flow.privateMethod(read.type(), name).addCode(code);
          IntStream.range(0, parameters)
              .forEach(i -> method.addParameter(long.class, parameterName(i)));
          helpers.add(method.build());
          return name;
        });
  }

  /** Whether an expression reads a field of a union, which a writer does not have. */
  static boolean entersUnion(Shape root, Expr expr) {
    for (FieldPath path : expr.descendants().flatMap(part -> part.readPath().stream()).toList()) {
      Shape owner = root;
      for (FieldPath.Step step : path.steps().subList(0, path.steps().size() - 1)) {
        owner = owner.nested(owner.struct.field(step.name()).orElseThrow()).orElseThrow();
        if (owner.struct.isUnion()) {
          return true;
        }
      }
    }
    return false;
  }
}
