package dev.rtpgen.dsl.check.resolve;

import dev.rtpgen.dsl.check.Primitive;
import dev.rtpgen.dsl.check.expression.ExpressionChecker;
import dev.rtpgen.dsl.check.expression.Folding;
import dev.rtpgen.dsl.check.expression.Scope;
import dev.rtpgen.dsl.check.expression.ValueType;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.diagnostic.Spelling;
import dev.rtpgen.dsl.model.Doc;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Reaction;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.syntax.ExpressionSyntax;
import dev.rtpgen.dsl.syntax.MemberSyntax.AlignSyntax;
import dev.rtpgen.dsl.syntax.MemberSyntax.ByteOrderSyntax;
import dev.rtpgen.dsl.syntax.MemberSyntax.FieldSyntax;
import dev.rtpgen.dsl.syntax.MemberSyntax.ReservedSyntax;
import dev.rtpgen.dsl.syntax.Name;
import dev.rtpgen.dsl.syntax.TypeSyntax;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** Builds the model of one struct's fields, which it must be given in order. */
final class FieldResolver {
  private static final int MAX_ALIGNMENT = 4096;
  private static final List<String> ABOUT_VALUES = List.of("meaningful", "unavailable", "in");

  private final Resolved resolved;
  private final TypeResolver types;
  private final Scope scope;
  private final ExpressionChecker checker;
  private Expr little = Expr.FALSE;
  private boolean hasSizeField;

  FieldResolver(Resolved resolved, TypeResolver types, Scope scope) {
    this.resolved = resolved;
    this.types = types;
    this.scope = scope;
    this.checker = new ExpressionChecker(scope);
  }

  void byteOrder(ByteOrderSyntax syntax) {
    Name order = syntax.order();
    ExpressionSyntax condition = syntax.condition();
    if (order.text().equals("little")) {
      little = condition == null ? Expr.TRUE : checker.bool(condition);
    } else if (!order.text().equals("big")) {
      throw new Refusal(
          Code.BAD_CLAUSE,
          order.span(),
          "unknown byte order " + order,
          Spelling.suggest(order.text(), List.of("big", "little")));
    } else if (condition != null) {
      throw new Refusal(
          Code.BAD_CLAUSE,
          condition.span(),
          "only byteorder little takes a condition",
          "write byteorder little if, with the opposite condition");
    } else {
      little = Expr.FALSE;
    }
  }

  Field field(FieldSyntax syntax, Doc doc) {
    String name = syntax.name().text();
    Type type = types.resolve(syntax.type(), name, little);
    ValueType shape = resolved.shape(type);
    Clauses clauses = new Clauses(syntax.clauses(), checker);
    refuseMisfits(clauses, type, shape);
    Field.Presence presence = presence(clauses);
    Role role =
        clauses
            .operand("=")
            .map(formula -> role(name, formula, type, presence))
            .orElseGet(Role.Stored::new);
    return new Field(
        name,
        type,
        role,
        presence,
        clauses.operand("within").map(bytes -> Bounds.amount(bytes, checker)).orElse(null),
        clauses
            .operand("meaningful")
            .map(
                c ->
                    new Field.Meaningful(
                        checker.bool(c), clauses.reactionAfter("meaningful", Reaction.IGNORE)))
            .orElse(null),
        clauses
            .operand("unavailable")
            .map(n -> Bounds.requireFit(ExpressionChecker.constant(n, shape), type, n.span()))
            .orElse(null),
        clauses
            .get("in")
            .map(
                in ->
                    new Field.Allowed(
                        Bounds.ranges(in.ranges(), type, shape),
                        clauses.reactionAfter("in", Reaction.ERROR)))
            .orElse(null),
        clauses.operand("unit").map(unit -> ((ExpressionSyntax.Quoted) unit).value()).orElse(""),
        doc,
        Docs.position(syntax.span()));
  }

  private static void refuseMisfits(Clauses clauses, Type type, ValueType shape) {
    clauses.refuseLooseElse();
    String what = type instanceof Type.Trailer ? "a trailer" : shape.description();
    if (!type.isScalar()) {
      clauses.refuse(List.of("meaningful"), what, null);
      clauses.refuse(
          List.of("=", "unavailable", "in"),
          what,
          type instanceof Type.ListOf ? "check the elements with for i in list require" : null);
    } else if (!shape.isInteger()) {
      clauses.refuse(List.of("unavailable", "in"), what, null);
    }
    if (type instanceof Type.DynamicInt) {
      clauses.refuse(List.of("="), "an integer of varying width", "check it with require");
    }
    if (!(type instanceof Type.ListOf || type instanceof Type.Nested)) {
      clauses.refuse(
          List.of("within"),
          what,
          type instanceof Type.ByteString ? "put the length between the brackets" : null);
    }
    if (type instanceof Type.Trailer) {
      clauses.refuse(List.of("optional"), what, "say when it is there with if");
    }
    if (clauses.get("=").isPresent()) {
      clauses.refuse(ABOUT_VALUES, "a constant or derived field", "check it with require");
      clauses.refuse(
          List.of("optional"),
          "a constant or derived field",
          "put it in a struct, and make that optional");
    }
    if (clauses.get("if").isPresent()) {
      clauses.refuse(List.of("optional"), "a field that has 'if'", null);
    }
  }

  private Field.Presence presence(Clauses clauses) {
    if (clauses.get("optional").isPresent()) {
      return new Field.IfBytesLeft();
    }
    return clauses
        .operand("if")
        .<Field.Presence>map(c -> new Field.When(checker.bool(c)))
        .orElseGet(Field.Always::new);
  }

  private Role role(String name, ExpressionSyntax written, Type type, Field.Presence presence) {
    ValueType shape = resolved.shape(type);
    if (shape != ValueType.Scalar.BOOL && written instanceof ExpressionSyntax.RangeTest) {
      throw new Refusal(
          Code.BAD_CLAUSE,
          written.span(),
          "'in' does not apply to a constant or derived field",
          "check it with require");
    }
    Scope inner = name.equals("size") ? scope.with(name, StructScope.ownSizeTerm()) : scope;
    Expr formula = new ExpressionChecker(inner).expect(written, shape);
    OptionalLong constant = Folding.valueOf(formula);
    if (constant.isPresent()) {
      return new Role.Constant(Bounds.requireFit(constant.getAsLong(), type, written.span()));
    }
    if (shape == ValueType.Scalar.U64) {
      throw new Refusal(
          Code.BAD_CLAUSE, written.span(), "a u64 cannot be derived", "use i64, or fewer bits");
    }
    Optional<Role.Size> size =
        hasSizeField || !(presence instanceof Field.Always)
            ? Optional.empty()
            : SizeFormula.invert(formula, written.span());
    if (size.isEmpty()) {
      return new Role.Derived(formula);
    }
    if (!(type instanceof Type.Int integer) || integer.signed() || integer.bits() > Integer.SIZE) {
      throw new Refusal(
          Code.BAD_SIZE_FIELD,
          written.span(),
          name + " holds the struct's size, so it must be one of u1 to u32");
    }
    hasSizeField = true;
    return size.get();
  }

  Field reserved(ReservedSyntax syntax, Doc doc) {
    TypeSyntax written = syntax.type();
    boolean plain =
        Primitive.integer(written.name().text())
            .filter(name -> !name.signed() && !name.little())
            .isPresent();
    if (!plain || !written.dimensions().isEmpty()) {
      throw new Refusal(
          Code.BAD_TYPE,
          written.span(),
          "reserved bits are one of u1 to u64, not " + written.span().text(),
          "for more than 64 bits, write several");
    }
    Type.Int type = (Type.Int) types.resolve(written, "reserved", Expr.FALSE);
    Clauses clauses = new Clauses(syntax.clauses(), checker);
    clauses.refuse(
        List.of("optional", "within", "meaningful", "unavailable", "in", "unit"),
        "reserved bits",
        null);
    long value =
        clauses
            .operand("=")
            .map(
                n ->
                    Bounds.requireFit(
                        ExpressionChecker.constant(n, ValueType.Scalar.INT), type, n.span()))
            .orElse(0L);
    boolean sameInBothOrders = Long.reverseBytes(value) >>> (Long.SIZE - type.bits()) == value;
    if (type.bits() > Byte.SIZE && !little.equals(Expr.FALSE) && !sameInBothOrders) {
      throw new Refusal(
          Code.BAD_CLAUSE,
          syntax.span(),
          "reserved bits are big-endian, so their value cannot follow byteorder little",
          "give the field a name, or reserve each byte by itself");
    }
    Role role = new Role.Reserved(value, clauses.onlyReaction(Reaction.WARNING));
    return new Field(
        "reserved",
        type,
        role,
        presence(clauses),
        null,
        null,
        null,
        null,
        "",
        doc,
        Docs.position(syntax.span()));
  }

  Field align(AlignSyntax syntax, Doc doc) {
    long bytes = ExpressionChecker.constant(syntax.bytes(), ValueType.Scalar.INT);
    if (bytes < 1 || bytes > MAX_ALIGNMENT) {
      throw new Refusal(
          Code.OUT_OF_RANGE,
          syntax.bytes().span(),
          "align takes 1 to " + MAX_ALIGNMENT + " bytes, not " + bytes);
    }
    Clauses clauses = new Clauses(syntax.clauses(), checker);
    clauses.refuse(
        List.of("=", "if", "optional", "within", "meaningful", "unavailable", "in", "unit"),
        "align",
        null);
    Role role = new Role.Reserved(0, clauses.onlyReaction(Reaction.WARNING));
    return new Field(
        "alignment",
        new Type.Align((int) bytes),
        role,
        new Field.Always(),
        null,
        null,
        null,
        null,
        "",
        doc,
        Docs.position(syntax.span()));
  }
}
