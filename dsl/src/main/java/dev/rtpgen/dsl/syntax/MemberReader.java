package dev.rtpgen.dsl.syntax;

import dev.rtpgen.dsl.diagnostic.Span;
import dev.rtpgen.dsl.syntax.ValueSyntax.Entry;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Reads the members of a struct from the parse tree. */
record MemberReader(Tokens tokens, ExpressionReader expressions) {
  /** The docs and annotations of {@code item}, whose annotations are its first children. */
  Preamble preamble(ParserRuleContext item) {
    List<Preamble.Annotation> annotations = new ArrayList<>();
    List<Token> starts = new ArrayList<>();
    for (ParserRuleContext child : item.getRuleContexts(ParserRuleContext.class)) {
      starts.add(child.getStart());
      if (!(child instanceof RtpdlParser.AnnotationContext annotation)) {
        break;
      }
      annotations.add(
          new Preamble.Annotation(
              tokens.name(annotation.name()), expressions.arguments(annotation.arguments())));
    }
    return new Preamble(tokens.docBefore(starts), List.copyOf(annotations));
  }

  MemberSyntax member(RtpdlParser.MemberContext context) {
    Preamble preamble = preamble(context);
    ParserRuleContext body =
        context.getRuleContext(ParserRuleContext.class, context.annotation().size());
    Span span = tokens.span(body.getStart());
    if (body instanceof RtpdlParser.FieldContext c) {
      return new MemberSyntax.FieldSyntax(
          preamble, tokens.name(c.name()), type(c.type()), clauses(c.clause()));
    }
    if (body instanceof RtpdlParser.ReservedContext c) {
      return new MemberSyntax.ReservedSyntax(preamble, span, type(c.type()), clauses(c.clause()));
    }
    if (body instanceof RtpdlParser.AlignContext c) {
      return new MemberSyntax.AlignSyntax(
          preamble, span, expressions.read(c.arithmetic()), clauses(c.clause()));
    }
    if (body instanceof RtpdlParser.ByteOrderContext c) {
      return new MemberSyntax.ByteOrderSyntax(
          preamble, span, tokens.name(c.name()), expressions.readOptional(c.expression()));
    }
    if (body instanceof RtpdlParser.LetContext c) {
      return new MemberSyntax.LetSyntax(
          preamble, tokens.name(c.name()), expressions.read(c.expression()));
    }
    if (body instanceof RtpdlParser.Rule_Context c) {
      return rule(preamble, c);
    }
    RtpdlParser.ExampleContext c = context.example();
    return new MemberSyntax.ExampleSyntax(
        preamble,
        span,
        c.binding().stream().map(b -> new Entry(tokens.name(b.name()), value(b.value()))).toList(),
        new ValueSyntax.Text(tokens.span(c.text()), tokens.text(c.text())),
        optionalName(c.outcome),
        c.fieldValues() == null ? List.of() : entries(c.fieldValues()));
  }

  MemberSyntax.RuleSyntax rule(Preamble preamble, RtpdlParser.Rule_Context context) {
    return new MemberSyntax.RuleSyntax(
        preamble,
        tokens.span(context.getStart()),
        optionalName(context.index),
        expressions.readOptional(context.list),
        expressions.read(context.condition),
        optionalName(context.severity),
        expressions.message(context.text()));
  }

  TypeSyntax type(RtpdlParser.TypeContext context) {
    return new TypeSyntax(
        tokens.name(context.qualifiedName()),
        expressions.arguments(context.arguments()),
        context.dimension().stream()
            .map(
                d ->
                    new TypeSyntax.Dimension(
                        tokens.span(d), d.until != null, expressions.readOptional(d.expression())))
            .toList(),
        tokens.span(context));
  }

  @Nullable Name optionalName(@Nullable ParserRuleContext context) {
    return context == null ? null : tokens.name(context);
  }

  private List<Clause> clauses(List<RtpdlParser.ClauseContext> contexts) {
    return contexts.stream()
        .map(
            c ->
                new Clause(
                    c.keyword.getText(),
                    tokens.span(c),
                    operand(c),
                    expressions.ranges(c.ranges())))
        .toList();
  }

  private @Nullable ExpressionSyntax operand(RtpdlParser.ClauseContext context) {
    if (context.text() != null) {
      return new ExpressionSyntax.Quoted(tokens.span(context.text()), tokens.text(context.text()));
    }
    if (context.name() != null) {
      return new ExpressionSyntax.Reference(
          tokens.span(context.name()), tokens.name(context.name()).text());
    }
    return expressions.readOptional(
        context.expression() != null ? context.expression() : context.arithmetic());
  }

  private List<Entry> entries(RtpdlParser.FieldValuesContext context) {
    return context.fieldValue().stream()
        .map(f -> new Entry(tokens.name(f.name()), value(f.value())))
        .toList();
  }

  ValueSyntax value(RtpdlParser.ValueContext context) {
    Span span = tokens.span(context);
    if (context instanceof RtpdlParser.NumberValueContext c) {
      BigInteger magnitude = tokens.number(c.NUMBER().getSymbol());
      return new ValueSyntax.Numeral(span, c.minus == null ? magnitude : magnitude.negate());
    }
    if (context instanceof RtpdlParser.TextValueContext c) {
      return new ValueSyntax.Text(span, tokens.text(c.text()));
    }
    if (context instanceof RtpdlParser.ListValueContext c) {
      return new ValueSyntax.Elements(span, c.value().stream().map(this::value).toList());
    }
    if (context instanceof RtpdlParser.StructValueContext c) {
      return new ValueSyntax.Fields(span, null, entries(c.fieldValues()));
    }
    if (context instanceof RtpdlParser.NamedValueContext c && c.fieldValues() != null) {
      return new ValueSyntax.Fields(span, tokens.name(c.name()), entries(c.fieldValues()));
    }
    return new ValueSyntax.Word(span, tokens.name(context).text());
  }
}
