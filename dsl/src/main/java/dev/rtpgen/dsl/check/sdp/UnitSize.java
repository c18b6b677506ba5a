package dev.rtpgen.dsl.check.sdp;

import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.diagnostic.Spelling;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.syntax.Name;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;

/** Works out the bits of a body's unit, as an expression over the payload's parameters. */
record UnitSize(Schema schema, Name unit) {
  private static final Expr BYTE = new Expr.Literal(Byte.SIZE);

  Expr bits(Struct body, List<Expr> arguments) {
    String name = body.name().name();
    List<String> fields = body.fields().stream().map(Field::name).toList();
    Field field =
        body.field(unit.text())
            .orElseThrow(
                () ->
                    new Refusal(
                        Code.UNKNOWN_NAME,
                        unit.span(),
                        name + " has no field " + unit,
                        Spelling.suggest(unit.text(), fields)));
    if (fields.size() == 1 && field.isAlwaysOnWire() && field.within() == null) {
      if (field.type() instanceof Type.ByteString bytes && bytes.size() == null) {
        return BYTE;
      } else if (field.type() instanceof Type.ListOf list
          && list.extent() instanceof Extent.ToEnd) {
        return bits(list.element(), body, arguments);
      }
    }
    throw new Refusal(
        Code.BAD_TYPE,
        unit.span(),
        name + " is not just a list of " + unit + " to its end",
        "give it a let for its ticks, and write body " + name + " lasts that_let;");
  }

  private Expr bits(Type type, Struct owner, List<Expr> arguments) {
    OptionalLong fixed = schema.fixedBits(type, owner);
    if (fixed.isPresent()) {
      return new Expr.Literal(fixed.getAsLong());
    } else if (type instanceof Type.DynamicInt integer) {
      return bind(integer.bits(), owner, arguments);
    } else if (type instanceof Type.BitString string) {
      return bind(string.bits(), owner, arguments);
    } else if (type instanceof Type.ByteString bytes && bytes.size() != null) {
      return new Expr.Binary(Operator.MULTIPLY, bind(bytes.size(), owner, arguments), BYTE);
    } else if (type instanceof Type.ListOf list && list.extent() instanceof Extent.Count count) {
      return new Expr.Binary(
          Operator.MULTIPLY,
          bind(count.count(), owner, arguments),
          bits(list.element(), owner, arguments));
    } else if (type instanceof Type.Nested nested) {
      List<Expr> inner =
          nested.arguments().stream().map(argument -> bind(argument, owner, arguments)).toList();
      return bitsOfStruct(schema.struct(nested.name()), inner, owner);
    }
    throw varies();
  }

  private Expr bitsOfStruct(Struct struct, List<Expr> arguments, Struct owner) {
    Expr sum = new Expr.Literal(0);
    for (Field field : struct.fields()) {
      if (!field.isAlwaysOnWire() || field.within() != null || field.role() instanceof Role.Size) {
        throw varies();
      }
      sum = new Expr.Binary(Operator.ADD, sum, bits(field.type(), struct, arguments));
    }
    if (!struct.isPacked() || owner.isPacked()) {
      return sum;
    }
    Expr bytes =
        new Expr.Binary(
            Operator.DIVIDE, new Expr.Binary(Operator.ADD, sum, new Expr.Literal(7)), BYTE);
    return new Expr.Binary(Operator.MULTIPLY, bytes, BYTE);
  }

  /** The expression with its struct's arguments and lets put in. It must read no field. */
  private Expr bind(Expr expr, Struct owner, List<Expr> arguments) {
    UnaryOperator<Expr> inner = operand -> bind(operand, owner, arguments);
    if (expr instanceof Expr.Literal literal) {
      return new Expr.Literal(literal.value());
    } else if (expr instanceof Expr.Truth) {
      return expr;
    } else if (expr instanceof Expr.Argument argument) {
      return arguments.get(
          owner.parameters().indexOf(owner.parameter(argument.name()).orElseThrow()));
    } else if (expr instanceof Expr.Not not) {
      return new Expr.Not(inner.apply(not.operand()));
    } else if (expr instanceof Expr.Binary binary) {
      return new Expr.Binary(
          binary.operator(), inner.apply(binary.left()), inner.apply(binary.right()));
    } else if (expr instanceof Expr.Choice choice) {
      return new Expr.Choice(
          inner.apply(choice.condition()),
          inner.apply(choice.then()),
          inner.apply(choice.otherwise()));
    } else if (expr instanceof Expr.InRanges in) {
      return new Expr.InRanges(inner.apply(in.value()), in.ranges());
    } else if (expr instanceof Expr.Select select) {
      return new Expr.Select(
          inner.apply(select.index()), select.options().stream().map(inner).toList());
    }
    return inner.apply(expr.ownField().flatMap(owner::let).orElseThrow(this::varies).value());
  }

  private Refusal varies() {
    return new Refusal(
        Code.BAD_TYPE,
        unit.span(),
        "the elements of " + unit + " do not have one size that the parameters fix");
  }
}
