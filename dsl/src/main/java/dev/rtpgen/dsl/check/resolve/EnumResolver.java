package dev.rtpgen.dsl.check.resolve;

import dev.rtpgen.dsl.check.Primitive;
import dev.rtpgen.dsl.check.expression.ExpressionChecker;
import dev.rtpgen.dsl.check.expression.ValueType;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Diagnostics;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.model.Doc;
import dev.rtpgen.dsl.model.EnumType;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.dsl.syntax.DeclarationSyntax;
import dev.rtpgen.dsl.syntax.DeclarationSyntax.EnumSyntax;
import dev.rtpgen.dsl.syntax.Name;
import dev.rtpgen.dsl.syntax.TypeSyntax;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Builds the model of an enum. */
public record EnumResolver(Diagnostics diagnostics) {
  /** Empty if its width, or the name of a constant, is not known. */
  public Optional<EnumType> resolve(TypeRef name, EnumSyntax syntax) {
    Doc doc = Docs.of(syntax.preamble(), Doc.NONE, diagnostics);
    TypeSyntax type = syntax.type();
    int bits =
        Primitive.integer(type.name().text())
            .filter(integer -> !integer.signed() && !integer.little())
            .map(Primitive.IntegerName::bits)
            .orElse(0);
    if (bits < 1
        || bits > Integer.SIZE
        || !type.arguments().isEmpty()
        || !type.dimensions().isEmpty()) {
      diagnostics.report(
          Code.BAD_TYPE,
          type.span(),
          "an enum is held in one of u1 to u32, not in " + type.span().text());
      return Optional.empty();
    }
    Map<String, EnumType.Constant> byName = new LinkedHashMap<>();
    Map<Long, Name> byValue = new HashMap<>();
    boolean complete = !syntax.damaged();
    for (DeclarationSyntax.Constant constant : syntax.constants()) {
      Name label = constant.name();
      try {
        long value = ExpressionChecker.constant(constant.value(), ValueType.Scalar.INT);
        EnumType.Constant same =
            byName.putIfAbsent(
                label.text(),
                new EnumType.Constant(
                    label.text(),
                    value,
                    Docs.of(constant.preamble(), doc, diagnostics),
                    Docs.position(label.span())));
        Name equal = byValue.putIfAbsent(value, label);
        if (same != null) {
          diagnostics.report(
              Code.DUPLICATE_NAME,
              label.span(),
              name.name()
                  + " already has a constant "
                  + label
                  + ", on line "
                  + same.position().line());
        } else if (equal != null) {
          diagnostics.report(
              Code.DUPLICATE_VALUE,
              constant.value().span(),
              value + " already has the name " + equal);
        }
        Bounds.requireFit(value, new Type.Int(bits, false, Expr.FALSE), constant.value().span());
      } catch (Refusal refusal) {
        refusal.reportTo(diagnostics);
        complete &= byName.containsKey(label.text());
      }
    }
    return complete
        ? Optional.of(
            new EnumType(
                name, bits, List.copyOf(byName.values()), doc, Docs.position(syntax.name().span())))
        : Optional.empty();
  }
}
