package dev.rtpgen.dsl.interpret.sdp;

import dev.rtpgen.core.sdp.spi.FormatProvider;
import dev.rtpgen.core.sdp.spi.PayloadFormat;
import dev.rtpgen.core.sdp.spi.RuleReport;
import dev.rtpgen.core.sdp.spi.Syntax;
import dev.rtpgen.core.sdp.spi.XrFormat;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.dsl.model.sdp.PayloadDeclaration;
import dev.rtpgen.dsl.model.sdp.SdpDeclaration;
import dev.rtpgen.dsl.model.sdp.XrDeclaration;
import java.util.ArrayList;
import java.util.List;

/** A schema's payloads and tokens, behind the same interfaces as generated ones. */
public final class InterpretedFormats implements FormatProvider {
  private final List<PayloadFormat<?>> payloads = new ArrayList<>();
  private final List<XrFormat<?>> tokens = new ArrayList<>();

  /** The declarations of the schema's own packages, without those that it imports. */
  public InterpretedFormats(Schema schema) {
    for (SdpDeclaration declaration : schema.sdpDeclarations()) {
      if (!schema.ownPackages().contains(declaration.name().packageName())) {
        continue;
      }
      if (declaration instanceof PayloadDeclaration payload) {
        payloads.add(new InterpretedPayload(schema, payload));
      } else {
        tokens.add(new InterpretedToken((XrDeclaration) declaration));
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
    private final XrDeclaration declaration;

    InterpretedToken(XrDeclaration declaration) {
      super(
          declaration.tokens(),
          declaration.blocks().stream().map(TypeRef::toString).toList(),
          declaration.doc().specText());
      this.declaration = declaration;
    }

    @Override
    protected Syntax<TextRecord> grammar() {
      return Syntax.group(
          values -> TextRecord.of(declaration.fields(), values),
          TextSyntaxes.parts(declaration.value().parts()));
    }

    @Override
    protected void check(TextRecord value, RuleReport report) {
      new TextEvaluator(declaration, value).check(report);
    }
  }
}
