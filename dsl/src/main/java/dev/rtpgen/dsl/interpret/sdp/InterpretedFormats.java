package dev.rtpgen.dsl.interpret.sdp;

import dev.rtpgen.core.sdp.spi.ExtensionFormat;
import dev.rtpgen.core.sdp.spi.FormatProvider;
import dev.rtpgen.core.sdp.spi.PayloadBody;
import dev.rtpgen.core.sdp.spi.PayloadFormat;
import dev.rtpgen.core.sdp.spi.RuleReport;
import dev.rtpgen.core.sdp.spi.Syntax;
import dev.rtpgen.core.sdp.spi.XrFormat;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.dsl.model.sdp.AttributeDeclaration;
import dev.rtpgen.dsl.model.sdp.PayloadDeclaration;
import dev.rtpgen.dsl.model.sdp.SdpDeclaration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A schema's payloads, tokens and extensions, behind the same interfaces as generated ones. */
public final class InterpretedFormats implements FormatProvider {
  private final List<PayloadFormat<?>> payloads = new ArrayList<>();
  private final List<XrFormat<?>> tokens = new ArrayList<>();
  private final List<ExtensionFormat<?>> extensions = new ArrayList<>();

  /** The declarations of the schema's own packages, without those that it imports. */
  public InterpretedFormats(Schema schema) {
    for (SdpDeclaration declaration : schema.sdpDeclarations()) {
      if (!schema.ownPackages().contains(declaration.name().packageName())) {
        continue;
      }
      if (declaration instanceof PayloadDeclaration payload) {
        payloads.add(new InterpretedPayload(schema, payload));
      } else if (declaration instanceof AttributeDeclaration xr && xr.isExtension()) {
        extensions.add(new InterpretedExtension(schema, xr));
      } else {
        tokens.add(new InterpretedToken((AttributeDeclaration) declaration));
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

  @Override
  public List<ExtensionFormat<?>> extensionFormats() {
    return List.copyOf(extensions);
  }

  private static final class InterpretedExtension extends ExtensionFormat<TextRecord> {
    private final Schema schema;
    private final AttributeDeclaration declaration;

    InterpretedExtension(Schema schema, AttributeDeclaration declaration) {
      super(declaration.tokens(), declaration.doc().specText());
      this.schema = schema;
      this.declaration = declaration;
    }

    @Override
    protected Syntax<TextRecord> grammar() {
      return TextSyntaxes.group(declaration.value());
    }

    @Override
    protected void check(TextRecord value, RuleReport report) {
      new TextEvaluator(declaration, value).check(report);
    }

    @Override
    public PayloadBody newBody() {
      return new InterpretedBody(schema, declaration.layout(), List.of(), Optional.empty());
    }
  }

  private static final class InterpretedToken extends XrFormat<TextRecord> {
    private final AttributeDeclaration declaration;

    InterpretedToken(AttributeDeclaration declaration) {
      super(
          declaration.tokens(),
          declaration.blocks().stream().map(TypeRef::toString).toList(),
          declaration.doc().specText());
      this.declaration = declaration;
    }

    @Override
    protected Syntax<TextRecord> grammar() {
      return TextSyntaxes.group(declaration.value());
    }

    @Override
    protected void check(TextRecord value, RuleReport report) {
      new TextEvaluator(declaration, value).check(report);
    }
  }
}
