package dev.rtpgen.dsl.syntax;

import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Diagnostics;
import dev.rtpgen.dsl.diagnostic.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.antlr.v4.runtime.ParserRuleContext;

/** Reads a file and its declarations from the parse tree, leaving out what is broken. */
final class DeclarationReader {
  private final Tokens tokens;
  private final Recovery recovery;
  private final Diagnostics diagnostics;
  private final ExpressionReader expressions;
  private final MemberReader members;

  DeclarationReader(Tokens tokens, Recovery recovery, Diagnostics diagnostics) {
    this.tokens = tokens;
    this.recovery = recovery;
    this.diagnostics = diagnostics;
    this.expressions = new ExpressionReader(tokens);
    this.members = new MemberReader(tokens, expressions);
  }

  FileSyntax file(RtpdlParser.FileContext file) {
    RtpdlParser.PackageLineContext line = file.packageLine();
    Name packageName =
        line == null || line.exception != null ? null : tokens.name(line.qualifiedName());
    List<FileSyntax.Import> imports =
        intact(
            file.importLine(),
            i -> new FileSyntax.Import(tokens.name(i.qualifiedName()), i.all != null));
    List<DeclarationSyntax> declarations = new ArrayList<>();
    for (RtpdlParser.DeclarationContext context : file.declaration()) {
      List<DeclarationSyntax> read = intact(List.of(context), this::declaration);
      declarations.addAll(read.isEmpty() ? unparsed(context) : read);
    }
    boolean damaged =
        recovery.skippedIn(file)
            || (line != null && packageName == null)
            || imports.size() < file.importLine().size()
            || declarations.size() < file.declaration().size();
    return new FileSyntax(
        tokens.source(), packageName, imports, List.copyOf(declarations), damaged);
  }

  /** Reads each item that is free of syntax errors. */
  <C extends ParserRuleContext, T> List<T> intact(List<C> items, Function<C, T> reader) {
    List<T> read = new ArrayList<>();
    for (C item : items) {
      try {
        if (item.exception == null) {
          read.add(reader.apply(item));
        }
      } catch (Refusal refusal) {
        refusal.reportTo(diagnostics);
      }
    }
    return List.copyOf(read);
  }

  private List<DeclarationSyntax> unparsed(RtpdlParser.DeclarationContext context) {
    ParserRuleContext body =
        context.getRuleContext(ParserRuleContext.class, context.annotation().size());
    RtpdlParser.NameContext name =
        body == null ? null : body.getRuleContext(RtpdlParser.NameContext.class, 0);
    return name == null
        ? List.of()
        : intact(List.of(name), n -> new DeclarationSyntax.Unparsed(tokens.name(n)));
  }

  private DeclarationSyntax declaration(RtpdlParser.DeclarationContext context) {
    Repeats.check(tokens, context);
    Preamble preamble = members.preamble(context);
    if (context.enumDeclaration() != null) {
      return enumeration(preamble, context.enumDeclaration());
    }
    if (context.payloadDeclaration() != null) {
      return new SdpReader(tokens, recovery, this).payload(preamble, context.payloadDeclaration());
    }
    if (context.xrDeclaration() != null) {
      return new SdpReader(tokens, recovery, this).xr(preamble, context.xrDeclaration());
    }
    return struct(preamble, context.structDeclaration());
  }

  private DeclarationSyntax enumeration(
      Preamble preamble, RtpdlParser.EnumDeclarationContext context) {
    List<RtpdlParser.EnumConstantContext> written = context.enumBody().enumConstant();
    List<DeclarationSyntax.Constant> constants =
        intact(
            written,
            c ->
                new DeclarationSyntax.Constant(
                    members.preamble(c), tokens.name(c.name()), expressions.read(c.arithmetic())));
    return new DeclarationSyntax.EnumSyntax(
        preamble,
        tokens.name(context.name()),
        members.type(context.type()),
        constants,
        constants.size() < written.size() || recovery.skippedIn(context.enumBody()));
  }

  private DeclarationSyntax struct(
      Preamble preamble, RtpdlParser.StructDeclarationContext context) {
    Name name = tokens.name(context.name());
    List<RtpdlParser.MemberContext> written = context.structBody().member();
    if (written.size() > Limits.MEMBERS) {
      throw new Refusal(
          Code.LIMIT,
          name.span(),
          name + " has more than " + Limits.MEMBERS + " members",
          "move some into structs of their own");
    }
    List<MemberSyntax> body = intact(written, members::member);
    return new DeclarationSyntax.StructSyntax(
        preamble,
        name,
        context.packed != null,
        context.union != null,
        context.parameters() == null
            ? List.of()
            : context.parameters().parameter().stream().map(this::parameter).toList(),
        context.membership() == null ? null : membership(context.membership()),
        body,
        body.size() < written.size() || recovery.skippedIn(context.structBody()));
  }

  private DeclarationSyntax.ParameterSyntax parameter(RtpdlParser.ParameterContext context) {
    return new DeclarationSyntax.ParameterSyntax(
        tokens.docBefore(List.of(context.getStart())),
        tokens.name(context.name(0)),
        tokens.name(context.name(1)),
        expressions.ranges(context.ranges()),
        expressions.readOptional(context.arithmetic()));
  }

  private DeclarationSyntax.Extends membership(RtpdlParser.MembershipContext context) {
    return new DeclarationSyntax.Extends(
        tokens.name(context.qualifiedName()),
        context.selector().stream().map(this::selector).toList());
  }

  private DeclarationSyntax.SelectorSyntax selector(RtpdlParser.SelectorContext context) {
    return new DeclarationSyntax.SelectorSyntax(
        tokens.name(context.name(0)),
        members.optionalName(context.setting),
        expressions.readOptional(context.arithmetic()),
        expressions.ranges(context.ranges()));
  }
}
