package dev.rtpgen.dsl.check.passes;

import dev.rtpgen.dsl.check.Program;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Diagnostics;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.ExprText;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.Position;
import dev.rtpgen.dsl.model.Rule;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Each expression names only what is known at the moment when it is evaluated. */
final class CheckReferences implements StructCheck {
  @Override
  public void check(Struct struct, Program program, Diagnostics diagnostics) {
    Site site = new Site(struct, program, diagnostics);
    // A byte order's condition is in every integer after it, but is at fault only once.
    Set<Expr> byteOrders = new HashSet<>();
    for (int i = 0; i < struct.fields().size(); i++) {
      Field field = struct.fields().get(i);
      List<Expr> framing = field.framing();
      for (int n = 0; n < framing.size(); n++) {
        boolean isByteOrder = n == framing.size() - 1 && Models.isLittle(field.type().leaf());
        if (!isByteOrder || byteOrders.add(framing.get(n))) {
          site.checkPaths(framing.get(n), field.position(), false);
          site.checkAlreadyRead(framing.get(n), i);
        }
      }
      Models.formula(field).ifPresent(formula -> site.checkPaths(formula, field.position(), false));
    }
    struct.lets().forEach(let -> site.checkPaths(let.value(), let.position(), false));
    for (Rule rule : struct.rules()) {
      rule.expressions().forEach(expr -> site.checkPaths(expr, rule.position(), true));
    }
  }

  private record Site(Struct struct, Program program, Diagnostics diagnostics) {
    void checkAlreadyRead(Expr expr, int index) {
      Field field = struct.fields().get(index);
      boolean isUntil =
          field.type() instanceof Type.ListOf list
              && ((list.extent() instanceof Extent.Until until && until.condition().equals(expr))
                  || (list.extent() instanceof Extent.Total total && total.term().equals(expr)));
      FieldPath.Step it = new FieldPath.Step(field.name(), List.of(new Expr.Variable("index")));
      for (Expr node : Models.throughLets(expr, struct)) {
        FieldPath.Step first = node.readPath().map(FieldPath::first).orElse(null);
        int needed = first == null ? -1 : Models.indexOf(struct, first.name());
        if (node instanceof Expr.StructSize) {
          report(
              Code.NOT_YET_READ,
              field.position(),
              field.name()
                  + " cannot depend on the struct's size, which only derived fields and rules know",
              "[..] takes the bytes that are left");
        } else if (first != null && needed > index) {
          report(
              Code.NOT_YET_READ,
              field.position(),
              field.name() + " depends on " + first.name() + ", which comes after it",
              "only parameters and earlier fields are known here");
        } else if (needed == index && !(isUntil && it.equals(first))) {
          report(
              Code.NOT_YET_READ,
              field.position(),
              field.name() + " is needed in order to read itself",
              isUntil ? "name the latest element as it" : null);
        }
      }
    }

    void checkPaths(Expr expr, Position at, boolean inRule) {
      for (Expr node : expr.descendants().toList()) {
        node.readPath().ifPresent(path -> checkPath(node, path, at, inRule));
      }
    }

    private void checkPath(Expr node, FieldPath path, Position at, boolean inRule) {
      List<Struct> owners = Models.owners(path, struct, program.schema());
      if (!inRule && owners.stream().skip(1).anyMatch(Struct::isUnion)) {
        report(
            Code.NOT_AVAILABLE,
            at,
            ExprText.of(node) + " looks into a union, which only a rule can do",
            null);
      }
      if (!(node instanceof Expr.SizeOf || node instanceof Expr.Present)) {
        return;
      }
      Struct owner = Models.last(owners);
      String name = Models.last(path.steps()).name();
      Optional<Field> field = owner.field(name);
      if (field.isEmpty()) {
        report(
            Code.NOT_AVAILABLE,
            at,
            ExprText.of(node) + " needs a field, but " + name + " is a let",
            null);
      } else if (node instanceof Expr.SizeOf && owner.isPacked()) {
        report(
            Code.NOT_AVAILABLE,
            at,
            ExprText.of(node) + " counts bytes, which the fields of a packed struct need not fill",
            null);
      } else if (node instanceof Expr.SizeOf
          && program.schema().fixedBits(field.get().type(), owner).orElse(0) % Byte.SIZE != 0) {
        report(
            Code.NOT_AVAILABLE,
            at,
            ExprText.of(node) + " counts bytes, but " + name + " is not a whole number of them",
            null);
      }
    }

    private void report(Code code, Position at, String message, @Nullable String fix) {
      diagnostics.report(code, program.span(at), message, fix);
    }
  }
}
