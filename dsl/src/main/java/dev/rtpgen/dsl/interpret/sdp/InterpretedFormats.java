package dev.rtpgen.dsl.interpret.sdp;

import dev.rtpgen.core.sdp.spi.FormatProvider;
import dev.rtpgen.core.sdp.spi.PayloadFormat;
import dev.rtpgen.core.sdp.spi.RuleReport;
import dev.rtpgen.core.sdp.spi.Syntax;
import dev.rtpgen.core.sdp.spi.XrFormat;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.dsl.model.sdp.PayloadSignal;
import dev.rtpgen.dsl.model.sdp.Signal;
import dev.rtpgen.dsl.model.sdp.XrSignal;
import java.util.ArrayList;
import java.util.List;

/** A schema's payloads and tokens, behind the same interfaces as generated ones. */
public final class InterpretedFormats implements FormatProvider {
  private final List<PayloadFormat<?>> payloads = new ArrayList<>();
  private final List<XrFormat<?>> tokens = new ArrayList<>();

  /** The declarations of the schema's own packages, without those that it imports. */
  public InterpretedFormats(Schema schema) {
    for (Signal signal : schema.signals()) {
      if (!schema.ownPackages().contains(signal.name().packageName())) {
        continue;
      }
      if (signal instanceof PayloadSignal payload) {
        payloads.add(new InterpretedPayload(schema, payload));
      } else {
        tokens.add(new InterpretedToken((XrSignal) signal));
      }
    }
  }

  @Override
  public List<PayloadFormat<?>> payloadFormats() {
    return List.copyOf(payloads);
  }

  @Override
  public List<XrFormat<?>> xrFormats() {
    return List.copyOf(tokens);
  }

  private static final class InterpretedToken extends XrFormat<TextRecord> {
    private final XrSignal signal;

    InterpretedToken(XrSignal signal) {
      super(
          signal.tokens(),
          signal.blocks().stream().map(TypeRef::toString).toList(),
          signal.doc().specText());
      this.signal = signal;
    }

    @Override
    protected Syntax<TextRecord> grammar() {
      return Syntax.group(
          values -> TextRecord.of(signal.fields(), values),
          TextSyntaxes.parts(signal.value().parts()));
    }

    @Override
    protected void check(TextRecord value, RuleReport report) {
      new TextEvaluator(signal, value).check(report);
    }
  }
}
