package dev.rtpgen.dsl.interpret.sdp;

import dev.rtpgen.core.Severity;
import dev.rtpgen.core.frames.Frames;
import dev.rtpgen.core.sdp.Units;
import dev.rtpgen.core.sdp.spi.FieldValues;
import dev.rtpgen.core.sdp.spi.PayloadBody;
import dev.rtpgen.core.sdp.spi.PayloadFormat;
import dev.rtpgen.core.sdp.spi.RuleReport;
import dev.rtpgen.core.sdp.spi.SdpField;
import dev.rtpgen.core.sdp.spi.Signalling;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.sdp.FramePlan;
import dev.rtpgen.dsl.model.sdp.PayloadDeclaration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A {@code payload} declaration, run from its model. */
final class InterpretedPayload extends PayloadFormat<TextRecord> {
  private final Schema schema;
  private final PayloadDeclaration signal;

  InterpretedPayload(Schema schema, PayloadDeclaration signal) {
    super(signalling(signal));
    this.schema = schema;
    this.signal = signal;
  }

  private static Signalling signalling(PayloadDeclaration signal) {
    Signalling declared =
        new Signalling(signal.kinds(), signal.encoding())
            .spec(signal.doc().specText())
            .rates(signal.rates().otherwise(), TextSyntaxes.pairs(signal.rates().ranges()))
            .channels(signal.channels().otherwise(), TextSyntaxes.pairs(signal.channels().ranges()))
            .sampleRate(signal.sampleRate())
            .ptime(signal.times().ptime())
            .maxptime(signal.times().maxptime())
            .ptimeStep(signal.times().step())
            .answer(signal.policy());
    signal
        .staticTypes()
        .forEach(type -> declared.staticType(type.number(), type.rate(), type.channels()));
    if (signal.otherType() == Severity.WARNING) {
      declared.toleratesAnyType();
    }
    if (signal.keyless()) {
      declared.keyless();
    }
    if (signal.dropsUnknown()) {
      declared.dropUnknown();
    }
    return signal.auxiliary() ? declared.auxiliary() : declared;
  }

  @Override
  protected List<SdpField<TextRecord, ?>> parameters() {
    return signal.fields().stream().<SdpField<TextRecord, ?>>map(TextSyntaxes::field).toList();
  }

  @Override
  protected TextRecord create(FieldValues values) {
    return TextRecord.of(signal.fields(), values);
  }

  @Override
  protected List<String> unknown(TextRecord parameters) {
    return parameters.unknown();
  }

  @Override
  protected void check(TextRecord parameters, RuleReport report) {
    new TextEvaluator(signal, parameters).check(report);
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
    TextEvaluator evaluator = new TextEvaluator(signal, parameters);
    PayloadDeclaration.Unit unit = signal.unit();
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
    return body(new TextEvaluator(signal, parameters))
        .map(
            body ->
                body.takesMarker()
                    ? PayloadBody.byMarker(
                        newBody(body, parameters, false), newBody(body, parameters, true))
                    : newBody(body, parameters, false));
  }

  private PayloadBody newBody(PayloadDeclaration.Body body, TextRecord parameters, boolean marker) {
    TextEvaluator evaluator = new TextEvaluator(signal, parameters);
    evaluator.marker = marker;
    List<Long> arguments = body.arguments().stream().map(evaluator::value).toList();
    return new InterpretedBody(schema, body, arguments, units(parameters));
  }

  @Override
  public Optional<Frames> frames(TextRecord parameters) {
    TextEvaluator evaluator = new TextEvaluator(signal, parameters);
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
            marker -> new InterpretedFrames(schema, signal, parameters, body, plan, marker)));
  }

  private Optional<PayloadDeclaration.Body> body(TextEvaluator evaluator) {
    return signal.bodies().stream()
        .filter(body -> evaluator.value(body.condition()) != 0)
        .findFirst();
  }
}
