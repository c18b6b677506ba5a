package dev.rtpgen.dsl.interpret.sdp;

import dev.rtpgen.core.Severity;
import dev.rtpgen.core.frames.Frames;
import dev.rtpgen.core.sdp.Units;
import dev.rtpgen.core.sdp.spi.Agreement;
import dev.rtpgen.core.sdp.spi.FieldValues;
import dev.rtpgen.core.sdp.spi.PayloadBody;
import dev.rtpgen.core.sdp.spi.PayloadFormat;
import dev.rtpgen.core.sdp.spi.RuleReport;
import dev.rtpgen.core.sdp.spi.SdpField;
import dev.rtpgen.core.sdp.spi.Signalling;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.sdp.FramePlan;
import dev.rtpgen.dsl.model.sdp.Negotiation;
import dev.rtpgen.dsl.model.sdp.PayloadDeclaration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A {@code payload} declaration, run from its model. */
final class InterpretedPayload extends PayloadFormat<TextRecord> {
  private final Schema schema;
  private final PayloadDeclaration declaration;

  InterpretedPayload(Schema schema, PayloadDeclaration declaration) {
    super(signalling(declaration));
    this.schema = schema;
    this.declaration = declaration;
  }

  private static Signalling signalling(PayloadDeclaration declaration) {
    Signalling declared =
        new Signalling(declaration.kinds(), declaration.encoding())
            .spec(declaration.doc().specText())
            .rates(
                declaration.rates().otherwise(), TextSyntaxes.pairs(declaration.rates().ranges()))
            .channels(
                declaration.channels().otherwise(),
                TextSyntaxes.pairs(declaration.channels().ranges()))
            .sampleRate(declaration.sampleRate())
            .ptime(declaration.times().ptime())
            .maxptime(declaration.times().maxptime())
            .ptimeStep(declaration.times().step())
            .answer(declaration.policy());
    declaration
        .staticTypes()
        .forEach(type -> declared.staticType(type.number(), type.rate(), type.channels()));
    if (declaration.otherType() == Severity.WARNING) {
      declared.toleratesAnyType();
    }
    if (declaration.keyless()) {
      declared.keyless();
    }
    if (declaration.dropsUnknown()) {
      declared.dropUnknown();
    }
    return declaration.auxiliary() ? declared.auxiliary() : declared;
  }

  @Override
  protected List<SdpField<TextRecord, ?>> parameters() {
    return declaration.fields().stream().<SdpField<TextRecord, ?>>map(TextSyntaxes::field).toList();
  }

  @Override
  protected TextRecord create(FieldValues values) {
    return TextRecord.of(declaration.fields(), values);
  }

  @Override
  protected List<String> unknown(TextRecord parameters) {
    return parameters.unknown();
  }

  @Override
  protected void check(TextRecord parameters, RuleReport report) {
    new TextEvaluator(declaration, parameters).check(report);
  }

  @Override
  protected void negotiate(TextRecord offer, TextRecord local, Agreement answer) {
    Negotiation negotiation = declaration.negotiation();
    TextEvaluator sides =
        new TextEvaluator(declaration, offer) {
          @Override
          long value(Expr expr) {
            if (expr.readPath().isEmpty()) {
              return super.value(expr);
            }
            boolean isOffer = expr.readPath().get().first().name().equals(Negotiation.OFFER);
            return new TextEvaluator(declaration, isOffer ? offer : local)
                .value(negotiation.onItsSide(expr));
          }
        };
    for (Negotiation.Step step : negotiation.steps()) {
      boolean holds = sides.value(step.condition()) != 0;
      if (step.value() == null) {
        answer.require(holds);
      } else if (holds) {
        answer.set(sides.value(step.value()), step.keys().toArray(String[]::new));
      }
    }
  }

  @Override
  public int rate(TextRecord parameters) {
    return parameters.rate();
  }

  @Override
  public int channels(TextRecord parameters) {
    return parameters.channels();
  }

  @Override
  public Optional<Units> units(TextRecord parameters) {
    TextEvaluator evaluator = new TextEvaluator(declaration, parameters);
    PayloadDeclaration.Unit unit = declaration.unit();
    if (unit == null) {
      return Optional.empty();
    }
    return body(evaluator)
        .map(PayloadDeclaration.Body::unitBits)
        .map(
            bits ->
                Units.ofBits(
                    evaluator.value(bits), evaluator.value(unit.ticks()), parameters.rate()));
  }

  @Override
  public Optional<PayloadBody> newBody(TextRecord parameters) {
    return body(new TextEvaluator(declaration, parameters))
        .map(
            body ->
                body.takesMarker()
                    ? PayloadBody.byMarker(
                        newBody(body, parameters, false), newBody(body, parameters, true))
                    : newBody(body, parameters, false));
  }

  private PayloadBody newBody(PayloadDeclaration.Body body, TextRecord parameters, boolean marker) {
    TextEvaluator evaluator = new TextEvaluator(declaration, parameters);
    evaluator.marker = marker;
    List<Long> arguments = body.arguments().stream().map(evaluator::value).toList();
    return new InterpretedBody(schema, body, arguments, units(parameters));
  }

  @Override
  public Optional<Frames> frames(TextRecord parameters) {
    TextEvaluator evaluator = new TextEvaluator(declaration, parameters);
    PayloadDeclaration.Body body = body(evaluator).orElse(null);
    FramePlan plan = body == null ? null : body.frames();
    if (body == null || plan == null || evaluator.value(plan.condition()) == 0) {
      return Optional.empty();
    }
    Map<Frames.Trait, Boolean> traits = new EnumMap<>(Frames.Trait.class);
    plan.traits().forEach((trait, holds) -> traits.put(trait, evaluator.value(holds) != 0));
    return Optional.of(
        new Frames(
            traits,
            plan.headerBytes(),
            evaluator.value(plan.ticks()),
            evaluator.value(plan.step()),
            evaluator.value(plan.rowBytes()),
            evaluator.value(plan.frameBytes()),
            marker -> new InterpretedFrames(schema, declaration, parameters, body, plan, marker)));
  }

  private Optional<PayloadDeclaration.Body> body(TextEvaluator evaluator) {
    return declaration.bodies().stream()
        .filter(body -> evaluator.value(body.condition()) != 0)
        .findFirst();
  }
}
