package dev.rtpgen.generator.steps;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.ExprText;
import dev.rtpgen.dsl.model.Parameter;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.plan.Term;
import dev.rtpgen.dsl.plan.Term.Cursor;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.code.Operations;
import dev.rtpgen.generator.names.JavaStruct;
import dev.rtpgen.generator.names.Javadoc;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/**
 * Compiles a struct's expressions for its view or its writer. The two have the same getters, so one
 * compiler serves both.
 */
final class Expressions {
  private final JavaStruct shape;
  private final Function<Term, Code> terms;
  private final List<MethodSpec> helpers;
  private final Map<Expr, Code> compiledHelpers = new HashMap<>();
  private final Paths paths;

  /** Takes the printer of the class's terms, and the list to which private methods are added. */
  Expressions(
      JavaStruct shape, boolean derivedFit, Function<Term, Code> terms, List<MethodSpec> helpers) {
    this.shape = shape;
    this.terms = terms;
    this.helpers = helpers;
    this.paths = new Paths(shape, derivedFit, terms, helpers);
  }

  Code compile(Expr expr) {
    if (expr instanceof Expr.Literal literal) {
      Code code = Code.literal(literal.value());
      return literal.label() == null
          ? code
          : new Code(
              CodeBlock.of("$L /* $L */", code.text(), literal.label()),
              code.type(),
              code.min(),
              code.max(),
              code.precedence());
    } else if (expr instanceof Expr.Truth truth) {
      return truth.value() ? Code.TRUE : Code.FALSE;
    } else if (expr instanceof Expr.Not not) {
      return compile(not.operand()).not();
    } else if (expr instanceof Expr.Binary binary) {
      return Operations.apply(binary.operator(), compile(binary.left()), compile(binary.right()));
    } else if (expr instanceof Expr.Choice choice) {
      return compile(choice.condition())
          .choose(compile(choice.then()), compile(choice.otherwise()));
    } else if (expr instanceof Expr.InRanges in) {
      return compile(in.value()).in(in.ranges());
    } else if (expr instanceof Expr.Argument argument) {
      return argument(shape.struct.parameter(argument.name()).orElseThrow());
    } else if (expr instanceof Expr.Variable variable) {
      return Code.count("$N", variable(variable.name()));
    } else if (expr instanceof Expr.StructSize) {
      return terms.apply(Cursor.STRUCT_SIZE);
    }
    return expr instanceof Expr.Select || expr instanceof Expr.Aggregate
        ? viaHelper(expr)
        : paths.follow(expr);
  }

  /** The Java name of a list position. Generated loops over elements all use {@code index}. */
  private String variable(String name) {
    return name.equals("index") ? name : shape.names.variable(name);
  }

  private Code argument(Parameter parameter) {
    Code code = Construction.argument(shape, parameter);
    List<Range> allowed = parameter.allowed();
    return allowed.isEmpty()
        ? code
        : code.between(
            allowed.stream().mapToLong(Range::low).min().orElseThrow(),
            allowed.stream().mapToLong(Range::high).max().orElseThrow());
  }

  /** Loops and switches are statements, so they get a method that takes the positions in scope. */
  private Code viaHelper(Expr expr) {
    Code known = compiledHelpers.get(expr);
    if (known != null) {
      return known;
    }
    TypeName type = expr.isBool() ? TypeName.BOOLEAN : TypeName.LONG;
    String suggestion =
        expr instanceof Expr.Aggregate aggregate
            ? aggregate.fold() + "_of_" + aggregate.list().first().name()
            : "selection";
    String name = shape.names.freshMethod(suggestion);
    MethodSpec.Builder method = Flow.privateMethod(type, name);
    method.addJavadoc("<code>$L</code>\n", Javadoc.escape(ExprText.of(expr)));
    List<String> free = freeVariables(expr);
    free.forEach(variable -> method.addParameter(TypeName.INT, variable));
    method.addCode(expr instanceof Expr.Aggregate a ? loop(a) : table((Expr.Select) expr));
    helpers.add(method.build());
    Code call = Code.of(type, "$N($L)", name, String.join(", ", free));
    compiledHelpers.put(expr, call);
    return call;
  }

  private List<String> freeVariables(Expr expr) {
    Set<String> names = new TreeSet<>();
    Set<String> bound = new HashSet<>();
    for (Expr part : expr.descendants().toList()) {
      if (part instanceof Expr.Variable variable) {
        names.add(variable.name());
      } else if (part instanceof Expr.Aggregate aggregate) {
        bound.add(aggregate.variable());
      }
    }
    names.removeAll(bound);
    return names.stream().map(this::variable).toList();
  }

  private CodeBlock loop(Expr.Aggregate aggregate) {
    String variable = variable(aggregate.variable());
    CodeBlock count = compile(new Expr.CountOf(aggregate.list())).text();
    Code term = compile(aggregate.body());
    CodeBlock.Builder body = CodeBlock.builder();
    if (aggregate.fold() == Expr.Fold.SUM) {
      return body.addStatement("long total = 0")
          .add(Flow.loop(variable, count, Flow.statement("total += $L", term.text())))
          .addStatement("return total")
          .build();
    }
    boolean any = aggregate.fold() == Expr.Fold.ANY;
    CodeBlock decided = Flow.when(any ? term : term.not(), Flow.statement("return $L", any));
    return body.add(Flow.loop(variable, count, decided)).addStatement("return $L", !any).build();
  }

  private CodeBlock table(Expr.Select select) {
    CodeBlock.Builder body = CodeBlock.builder();
    body.addStatement("long row = $L", compile(select.index()).text());
    body.add("return switch (row == (int) row ? (int) row : -1) {\n$>");
    for (int i = 0; i < select.options().size(); i++) {
      body.addStatement("case $L -> $L", i, compile(select.options().get(i)).text());
    }
    return body.addStatement("default -> 0").add("$<};\n").build();
  }
}
