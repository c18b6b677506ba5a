package dev.rtpgen.dsl.check.resolve;

import dev.rtpgen.core.spi.IntegerCode;
import dev.rtpgen.dsl.check.Primitive;
import dev.rtpgen.dsl.check.expression.ExpressionChecker;
import dev.rtpgen.dsl.check.expression.Scope;
import dev.rtpgen.dsl.check.expression.Term;
import dev.rtpgen.dsl.check.expression.ValueType;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.diagnostic.Span;
import dev.rtpgen.dsl.diagnostic.Words;
import dev.rtpgen.dsl.model.Declaration;
import dev.rtpgen.dsl.model.EnumType;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.syntax.ExpressionSyntax;
import dev.rtpgen.dsl.syntax.FileSyntax;
import dev.rtpgen.dsl.syntax.Name;
import dev.rtpgen.dsl.syntax.TypeSyntax;
import dev.rtpgen.dsl.syntax.TypeSyntax.Dimension;
import java.util.List;
import java.util.Locale;

/** Builds the model of the types that one struct's fields are written with. */
record TypeResolver(Resolved resolved, FileSyntax file, Scope scope) {
  static final ValueType STRING = new ValueType.Opaque("a string of bits or bytes");
  static final ValueType BYTES = new ValueType.Opaque(STRING.description(), true);
  private static final List<String> STRINGS = List.of("bits", "bytes", "text");
  private static final String INDEX = "index";

  /** What expressions can do with a field of this type. It needs none of the type's expressions. */
  ValueType shape(TypeSyntax syntax) {
    String name = syntax.name().text();
    if (STRINGS.contains(name) || name.equals("trailer")) {
      return name.equals("bytes") || name.equals("text") ? BYTES : STRING;
    }
    if (syntax.dimensions().size() > 2) {
      throw new Refusal(
          Code.BAD_TYPE,
          syntax.span(),
          "a list has at most two dimensions",
          "put the inner ones in a struct");
    }
    ValueType shape = elementShape(syntax.name());
    for (int i = 0; i < syntax.dimensions().size(); i++) {
      shape = new ValueType.Sequence(shape);
    }
    return shape;
  }

  private ValueType elementShape(Name name) {
    if (!resolved.isBuiltIn(name, file)) {
      return resolved.shape(resolved.named(name, file).name());
    }
    return switch (name.text()) {
      case "bool" -> ValueType.Scalar.BOOL;
      case "u64", "u64le" -> ValueType.Scalar.U64;
      default -> ValueType.Scalar.INT;
    };
  }

  /** The type of the field {@code owner}, where the struct's byte order is {@code little}. */
  Type resolve(TypeSyntax syntax, String owner, Expr little) {
    if (STRINGS.contains(syntax.name().text())) {
      return string(syntax);
    }
    List<Dimension> dimensions = syntax.dimensions();
    Type element = element(syntax, little);
    if (dimensions.isEmpty()) {
      return element;
    }
    if (element instanceof Type.Trailer) {
      throw new Refusal(
          Code.BAD_TYPE,
          syntax.span(),
          "a trailer says its own length",
          "write trailer without brackets");
    }
    if (dimensions.size() == 2) {
      element = row(syntax, element);
    }
    return new Type.ListOf(element, extent(dimensions.get(dimensions.size() - 1), element, owner));
  }

  private Type string(TypeSyntax syntax) {
    String name = syntax.name().text();
    requireArguments(syntax, 0);
    if (syntax.dimensions().size() > 1) {
      throw new Refusal(
          Code.BAD_TYPE,
          syntax.span(),
          "a list cannot hold " + name,
          "put the " + name + " in a struct, and list that");
    }
    Dimension length = syntax.dimensions().isEmpty() ? null : syntax.dimensions().get(0);
    if (length == null || length.until() || (name.equals("bits") && length.operand() == null)) {
      String forms =
          name.equals("bits") ? "write bits[n]" : "write " + name + "[n] or " + name + "[..]";
      throw new Refusal(
          Code.BAD_TYPE,
          syntax.span(),
          name + " needs a length",
          length != null && length.until()
              ? "a list such as u8[until 0x00] can end at a terminator"
              : forms);
    }
    if (length.operand() == null) {
      return new Type.ByteString(null, name.equals("text"));
    }
    Expr size = Bounds.amount(length.operand(), new ExpressionChecker(scope));
    return name.equals("bits")
        ? new Type.BitString(size)
        : new Type.ByteString(size, name.equals("text"));
  }

  private Type element(TypeSyntax syntax, Expr little) {
    String name = syntax.name().text();
    if (!resolved.isBuiltIn(syntax.name(), file)) {
      Declaration declaration = resolved.named(syntax.name(), file);
      if (declaration instanceof Struct struct) {
        Scope inner =
            syntax.dimensions().isEmpty() ? scope : scope.with(INDEX, Term.variable(INDEX));
        return new Type.Nested(
            struct.name(), Parameters.arguments(struct, syntax, new ExpressionChecker(inner)));
      }
      requireArguments(syntax, 0);
      return new Type.Enumerated(
          declaration.name(), integer(syntax, ((EnumType) declaration).bits(), false, little));
    }
    if (name.equals("uint") || name.equals("sint")) {
      return dynamic(syntax, name.equals("sint"), little);
    }
    requireArguments(syntax, 0);
    return switch (name) {
      case "bool" -> new Type.Bool();
      case "trailer" -> new Type.Trailer();
      case "ue", "se", "leb128" ->
          new Type.VarInt(IntegerCode.valueOf(name.toUpperCase(Locale.ROOT)));
      default -> {
        Primitive.IntegerName parts = Primitive.integer(name).orElseThrow();
        if (parts.little() && parts.bits() % Byte.SIZE != 0) {
          throw new Refusal(
              Code.BAD_TYPE,
              syntax.name().span(),
              "a little-endian integer is whole bytes, not " + Words.count(parts.bits(), "bit"));
        }
        yield integer(syntax, parts.bits(), parts.signed(), parts.little() ? Expr.TRUE : little);
      }
    };
  }

  private static Type.Int integer(TypeSyntax syntax, int bits, boolean signed, Expr little) {
    Span at = syntax.name().span();
    if (bits < 1 || bits > Long.SIZE) {
      throw new Refusal(
          Code.BAD_TYPE,
          at,
          "an integer has 1 to 64 bits, not " + bits,
          bits < 1 ? null : "use bits[" + bits + "]");
    }
    if (bits > Byte.SIZE && bits % Byte.SIZE != 0 && !little.equals(Expr.FALSE)) {
      throw new Refusal(
          Code.BAD_TYPE,
          at,
          "a little-endian integer is whole bytes, not " + bits + " bits",
          "put byteorder big; before it");
    }
    return new Type.Int(bits, signed, bits > Byte.SIZE ? little : Expr.FALSE);
  }

  private Type dynamic(TypeSyntax syntax, boolean signed, Expr little) {
    requireArguments(syntax, 1);
    ExpressionSyntax written = syntax.arguments().get(0);
    Expr bits = new ExpressionChecker(scope).integer(written);
    if (bits instanceof Expr.Literal literal) {
      if (literal.value() < 1 || literal.value() >= Long.SIZE) {
        throw new Refusal(
            Code.OUT_OF_RANGE,
            written.span(),
            "a constant width is from 1 to 63 here, not " + literal.value());
      }
      return integer(syntax, (int) literal.value(), signed, little);
    }
    if (!little.equals(Expr.FALSE)) {
      throw new Refusal(
          Code.BAD_TYPE,
          syntax.span(),
          "an integer of varying width cannot be little-endian",
          "put byteorder big; before it");
    }
    return new Type.DynamicInt(bits, signed);
  }

  private Type row(TypeSyntax syntax, Type element) {
    if (!(element instanceof Type.DynamicInt
        || (element instanceof Type.Int integer && !integer.isU64()))) {
      throw new Refusal(
          Code.BAD_TYPE,
          syntax.span(),
          "rows hold integers other than u64, not " + syntax.name(),
          "put the row in a struct, and list that");
    }
    Dimension row = syntax.dimensions().get(0);
    if (row.operand() == null || row.until() || syntax.dimensions().get(1).until()) {
      throw new Refusal(
          Code.BAD_TYPE,
          syntax.span(),
          "rows are written [n][m] or [n][..], where n is the length of a row");
    }
    Expr length = Bounds.amount(row.operand(), new ExpressionChecker(scope));
    if (length instanceof Expr.Literal literal && literal.value() == 0) {
      throw new Refusal(Code.OUT_OF_RANGE, row.operand().span(), "a row has at least one element");
    }
    return new Type.ListOf(element, new Extent.Count(length));
  }

  private Extent extent(Dimension dimension, Type element, String owner) {
    ExpressionSyntax operand = dimension.operand();
    if (operand == null) {
      return new Extent.ToEnd();
    }
    if (!dimension.until()) {
      return new Extent.Count(Bounds.amount(operand, new ExpressionChecker(scope)));
    }
    if (element instanceof Type.DynamicInt) {
      throw new Refusal(
          Code.BAD_TYPE,
          dimension.span(),
          "a list of integers of varying width cannot end by until");
    }
    FieldPath it =
        new FieldPath(List.of(new FieldPath.Step(owner, List.of(new Expr.Variable(INDEX)))));
    Scope inner =
        scope
            .with(INDEX, Term.variable(INDEX))
            .with("it", new Term.Place(it, resolved.shape(element)));
    if (operand instanceof ExpressionSyntax.Infix test
        && test.operator().equals(">=")
        && test.left() instanceof ExpressionSyntax.Call call
        && call.function().text().equals("total")
        && call.arguments().size() == 1) {
      return new Extent.Total(
          new ExpressionChecker(inner).integer(call.arguments().get(0)),
          new ExpressionChecker(scope).integer(test.right()));
    }
    Expr end = new ExpressionChecker(inner).scalar(operand);
    if (end.isBool()) {
      return new Extent.Until(end);
    }
    if (!(end instanceof Expr.Literal terminator)) {
      throw new Refusal(
          Code.TYPE_MISMATCH,
          operand.span(),
          "until takes a condition or a constant byte",
          "compare the element, as in until it == 0");
    }
    return new Extent.Terminator(
        (int)
            Bounds.requireFit(
                terminator.value(), new Type.Int(Byte.SIZE, false, Expr.FALSE), operand.span()));
  }

  private static void requireArguments(TypeSyntax syntax, int count) {
    if (syntax.arguments().size() != count) {
      throw new Refusal(
          Code.BAD_ARGUMENTS,
          syntax.span(),
          syntax.name()
              + (count == 0 ? " takes no arguments" : " takes one argument, its width in bits"));
    }
  }
}
