package dev.rtpgen.dsl.check.sdp;

import dev.rtpgen.core.sdp.spi.Policy;
import dev.rtpgen.dsl.check.expression.ExpressionChecker;
import dev.rtpgen.dsl.check.expression.Scope;
import dev.rtpgen.dsl.check.expression.Term;
import dev.rtpgen.dsl.check.expression.ValueType;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.diagnostic.Spelling;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.sdp.Negotiation;
import dev.rtpgen.dsl.model.sdp.TextField;
import dev.rtpgen.dsl.model.sdp.TextType;
import dev.rtpgen.dsl.syntax.ExpressionSyntax;
import dev.rtpgen.dsl.syntax.Name;
import dev.rtpgen.dsl.syntax.SdpSyntax.AnswerBlock;
import dev.rtpgen.dsl.syntax.SdpSyntax.AnswerStep;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Resolves a payload's {@code answer} block, whose expressions see the parameters of two sides. */
final class AnswerResolver {
  private final SdpScope payload;
  private final Policy policy;
  private final SdpScope own;
  private final Scope scope;

  AnswerResolver(SdpScope payload, Policy policy) {
    this.payload = payload;
    this.policy = policy;
    Map<String, ValueType> parts = new LinkedHashMap<>();
    payload.fields().forEach(field -> parts.put(field.name(), SdpScope.shape(field.type())));
    payload.lets().forEach((name, let) -> parts.put(name, let.shape()));
    ValueType side = new ValueType.Group("a side", parts);
    own = new SdpScope(List.of(), new LinkedHashMap<>(), false);
    scope =
        own.with(Negotiation.OFFER, new Term.Place(FieldPath.of(Negotiation.OFFER), side))
            .with(Negotiation.LOCAL, new Term.Place(FieldPath.of(Negotiation.LOCAL), side));
  }

  List<Negotiation.Step> steps(SdpContext context, AnswerBlock block) {
    boolean sound =
        !payload.incomplete()
            && context.each(block.lets(), let -> own.define(let, scope)).size()
                == block.lets().size();
    return sound ? context.each(block.steps(), this::step) : List.of();
  }

  private Negotiation.Step step(AnswerStep step) {
    Expr condition =
        step.condition() == null ? Expr.TRUE : expression(step.condition(), ValueType.Scalar.BOOL);
    Name target = step.target();
    if (target == null) {
      return new Negotiation.Step(List.of(), null, condition);
    }
    List<String> keys = new ArrayList<>();
    TextType type = new TextType.Group("", List.copyOf(payload.fields()));
    Policy chosen = policy;
    boolean isThere = true;
    for (String name : target.text().split("\\.", -1)) {
      List<TextField> fields =
          type instanceof TextType.Group group && isThere ? group.fields() : List.of();
      TextField field = fields.stream().filter(f -> f.name().equals(name)).findFirst().orElse(null);
      if (field == null) {
        throw new Refusal(
            Code.UNKNOWN_NAME,
            target.span(),
            target + " is no parameter, nor a field of a group that always has a value",
            Spelling.didYouMean(name, fields.stream().map(TextField::name).toList()));
      }
      keys.add(field.key());
      type = field.type();
      isThere = !field.canBeNull();
      chosen = Objects.requireNonNullElse(field.policy(), chosen);
    }
    ValueType shape = SdpScope.shape(type);
    if (!shape.isInteger() && shape != ValueType.Scalar.BOOL) {
      throw new Refusal(
          Code.TYPE_MISMATCH, target.span(), "only an integer, a flag or an enum can be assigned");
    } else if (chosen == Policy.SAME) {
      throw new Refusal(
          Code.BAD_CLAUSE,
          target.span(),
          target + " has the policy same, which drops the format before this line can choose",
          "give it the policy offered");
    }
    return new Negotiation.Step(
        keys, expression(Objects.requireNonNull(step.value()), shape), condition);
  }

  private Expr expression(ExpressionSyntax syntax, ValueType shape) {
    Expr expr =
        SdpScope.refuseSizes(new ExpressionChecker(scope).expect(syntax, shape), syntax.span());
    if (!expr.descendants()
        .allMatch(part -> part.readPath().map(path -> isPlain(part, path.steps())).orElse(true))) {
      throw new Refusal(
          Code.NOT_AVAILABLE,
          syntax.span(),
          "an answer block reads parameters and lets, but not the elements of lists",
          "give the payload a let for this, and name the let here");
    }
    return expr;
  }

  private boolean isPlain(Expr part, List<FieldPath.Step> path) {
    return path.size() > 1
        && path.stream().allMatch(step -> step.indices().isEmpty())
        && !(part instanceof Expr.Aggregate)
        && (part instanceof Expr.Read || !payload.lets().containsKey(path.get(1).name()));
  }
}
