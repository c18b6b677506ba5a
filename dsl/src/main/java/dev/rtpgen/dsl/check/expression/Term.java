package dev.rtpgen.dsl.check.expression;

import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.FieldPath;

/** What a name or an expression stands for. */
public sealed interface Term {
  ValueType shape();

  /** A value that is complete as it is, such as a parameter or a sum. */
  record Computed(Expr expr, ValueType shape) implements Term {}

  /** A field or a part of one, which can be read, measured or looked into. */
  record Place(FieldPath path, ValueType shape) implements Term {}

  /** A list position. */
  static Term variable(String name) {
    return new Computed(new Expr.Variable(name), ValueType.Scalar.INT);
  }
}
