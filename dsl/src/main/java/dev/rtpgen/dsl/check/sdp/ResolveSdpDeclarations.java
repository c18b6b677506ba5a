package dev.rtpgen.dsl.check.sdp;

import dev.rtpgen.core.sdp.spi.FormatProvider;
import dev.rtpgen.dsl.check.Pass;
import dev.rtpgen.dsl.check.Program;
import dev.rtpgen.dsl.check.Symbols;
import dev.rtpgen.dsl.check.resolve.Docs;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Diagnostics;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.diagnostic.Span;
import dev.rtpgen.dsl.model.Doc;
import dev.rtpgen.dsl.model.Rule;
import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.dsl.model.sdp.AttributeDeclaration;
import dev.rtpgen.dsl.model.sdp.PayloadDeclaration;
import dev.rtpgen.dsl.model.sdp.SdpDeclaration;
import dev.rtpgen.dsl.model.sdp.TextPart;
import dev.rtpgen.dsl.model.sdp.TextType;
import dev.rtpgen.dsl.syntax.SdpSyntax;
import dev.rtpgen.dsl.syntax.SdpSyntax.PayloadSyntax;
import dev.rtpgen.dsl.syntax.SdpSyntax.XrSyntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Builds the model of each payload and token, once the layouts are known. No two may clash. */
public final class ResolveSdpDeclarations implements Pass {
  @Override
  public Program run(Program program, Diagnostics diagnostics) {
    List<SdpDeclaration> sdpDeclarations = new ArrayList<>();
    Map<String, SdpDeclaration> claims = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    Map<String, SdpDeclaration> builtInClaims = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Symbols.Symbol symbol : program.symbols().all()) {
      if (!(symbol.syntax() instanceof SdpSyntax syntax)) {
        continue;
      }
      try {
        SdpContext context = new SdpContext(program, symbol, diagnostics);
        SdpDeclaration declaration =
            syntax instanceof PayloadSyntax payload
                ? new PayloadResolver(context, payload).resolve()
                : xr(context, (XrSyntax) syntax);
        sdpDeclarations.add(declaration);
        claim(
            declaration,
            syntax.name().span(),
            isBuiltIn(declaration) ? builtInClaims : claims,
            diagnostics);
      } catch (Refusal refusal) {
        refusal.reportTo(diagnostics);
      }
    }
    // A user's declaration replaces the built-in one of its name, and only that one.
    sdpDeclarations.removeIf(
        declaration -> isBuiltIn(declaration) && names(declaration).allMatch(claims::containsKey));
    return program.withSchema(program.schema().withSdpDeclarations(sdpDeclarations));
  }

  private static AttributeDeclaration xr(SdpContext context, XrSyntax syntax) {
    Doc doc = Docs.of(syntax.preamble(), Doc.NONE, context.diagnostics());
    List<String> tokens =
        context.each(
            syntax.tokens(),
            token ->
                syntax.isExtension()
                    ? SdpContext.token(token, "a URI", "<>")
                    : SdpContext.token(token, "the name of a token", "=,:"));
    List<TypeRef> blocks = context.each(syntax.blocks(), block -> context.struct(block).name());
    TextTypes types = new TextTypes(syntax.name().text(), doc);
    TextType.Group value = new TextType.Group(syntax.name().text(), types.parts(syntax.parts()));
    if (syntax.isExtension()) {
      requireOneLayout(context, syntax);
    } else if (!startsWithSeparator(value.parts())) {
      throw new Refusal(
          Code.BAD_TYPE,
          syntax.name().span(),
          "what follows a token's name must start with \"=\", \",\" or \":\"");
    }
    List<Rule> rules =
        context.rules(syntax.rules(), new SdpScope(value.fields(), Map.of(), false), doc);
    return new AttributeDeclaration(
        context.symbol().name(),
        syntax.isExtension(),
        tokens,
        blocks,
        value,
        rules,
        doc,
        Docs.position(syntax.name().span()));
  }

  private static void requireOneLayout(SdpContext context, XrSyntax syntax) {
    if (syntax.blocks().size() != 1
        || !context.struct(syntax.blocks().get(0)).parameters().isEmpty()) {
      throw new Refusal(
          Code.BAD_TYPE,
          syntax.name().span(),
          "an extension has exactly one layout, which takes no parameters",
          "write extension " + syntax.name() + " \"urn:...\" for ItsStruct;");
    }
  }

  /** The reader finds a token's format by the text up to the first of these signs. */
  private static boolean startsWithSeparator(List<TextPart> parts) {
    for (TextPart part : parts) {
      if (!(part instanceof TextPart.Option option)) {
        return part instanceof TextPart.Literal literal
            && "=,:".indexOf(literal.text().charAt(0)) >= 0;
      } else if (!startsWithSeparator(option.parts())) {
        return false;
      }
    }
    return true;
  }

  private static boolean isBuiltIn(SdpDeclaration declaration) {
    return declaration.name().toString().startsWith(FormatProvider.BUILT_IN);
  }

  private static Stream<String> names(SdpDeclaration declaration) {
    if (declaration instanceof AttributeDeclaration xr) {
      return xr.tokens().stream()
          .map(name -> (xr.isExtension() ? "the URI " : "the token ") + name);
    }
    PayloadDeclaration payload = (PayloadDeclaration) declaration;
    return payload.kinds().stream().map(kind -> kind + "/" + payload.encoding());
  }

  private static void claim(
      SdpDeclaration declaration,
      Span span,
      Map<String, SdpDeclaration> claims,
      Diagnostics diagnostics) {
    List<String> names = new ArrayList<>(names(declaration).toList());
    if (declaration instanceof PayloadDeclaration payload) {
      payload.staticTypes().forEach(type -> names.add("payload type " + type.number()));
    }
    for (String name : names) {
      SdpDeclaration other = claims.putIfAbsent(name, declaration);
      if (other != null) {
        String place = other.position().file() + ":" + other.position().line();
        diagnostics.report(
            Code.DUPLICATE_VALUE,
            span,
            declaration.name() + " and " + other.name() + " (" + place + ") both claim " + name);
      }
    }
  }
}
