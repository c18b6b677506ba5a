package dev.rtpgen.dsl.check.sdp;

import static dev.rtpgen.dsl.model.Operator.ADD;
import static dev.rtpgen.dsl.model.Operator.AND;
import static dev.rtpgen.dsl.model.Operator.DIVIDE;
import static dev.rtpgen.dsl.model.Operator.EQUAL;
import static dev.rtpgen.dsl.model.Operator.LESS;
import static dev.rtpgen.dsl.model.Operator.MODULO;
import static dev.rtpgen.dsl.model.Operator.MULTIPLY;
import static dev.rtpgen.dsl.model.Operator.SUBTRACT;

import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Operator;
import java.util.Map;
import java.util.TreeMap;

/**
 * A picture whose rows are groups of {@code step} bytes, each for so many pixels across and down.
 */
record Picture(Expr width, Expr height, Expr step, Expr across, Expr down) {
  private static final Expr ONE = new Expr.Literal(1);
  private static final Expr STEP = new Expr.Argument("groupBytes", false);
  private static final Expr ACROSS = new Expr.Argument("groupWidth", false);
  private static final Expr DOWN = new Expr.Argument("groupHeight", false);
  private static final Expr ROW = new Expr.Argument("rowBytes", false);

  /** What the arguments in {@link #row}, {@link #column} and {@link #position} stand for. */
  Map<String, Expr> constants() {
    return new TreeMap<>(
        Map.of(
            "groupBytes", step, "groupWidth", across, "groupHeight", down, "rowBytes", rowBytes()));
  }

  Expr rowBytes() {
    return of(groups(width, across), MULTIPLY, step);
  }

  Expr bytes() {
    return of(groups(height, down), MULTIPLY, rowBytes());
  }

  Expr row(Expr position) {
    return of(of(position, DIVIDE, ROW), MULTIPLY, DOWN);
  }

  Expr column(Expr position) {
    return of(of(of(position, MODULO, ROW), DIVIDE, STEP), MULTIPLY, ACROSS);
  }

  /** The byte offset of a pixel; -1 unless a group starts there. */
  Expr position(Expr row, Expr column) {
    Expr intoGroup = of(of(row, MODULO, DOWN), ADD, of(column, MODULO, ACROSS));
    return new Expr.Choice(
        of(of(column, LESS, width), AND, of(intoGroup, EQUAL, new Expr.Literal(0))),
        of(
            of(of(row, DIVIDE, DOWN), MULTIPLY, ROW),
            ADD,
            of(of(column, DIVIDE, ACROSS), MULTIPLY, STEP)),
        new Expr.Literal(-1));
  }

  private static Expr groups(Expr pixels, Expr each) {
    return of(of(of(pixels, SUBTRACT, ONE), DIVIDE, each), ADD, ONE);
  }

  private static Expr of(Expr left, Operator operator, Expr right) {
    return new Expr.Binary(operator, left, right);
  }
}
