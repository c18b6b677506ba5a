package dev.rtpgen.dsl.syntax;

import dev.rtpgen.dsl.diagnostic.Span;
import dev.rtpgen.dsl.syntax.ValueSyntax.Entry;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One statement in the body of a struct. */
public sealed interface MemberSyntax {
  Preamble preamble();

  Span span();

  /** {@code name: type clauses;}. */
  record FieldSyntax(Preamble preamble, Name name, TypeSyntax type, List<Clause> clauses)
      implements MemberSyntax {
    @Override
    public Span span() {
      return name.span();
    }
  }

  /** {@code reserved type clauses;}. */
  record ReservedSyntax(Preamble preamble, Span span, TypeSyntax type, List<Clause> clauses)
      implements MemberSyntax {}

  /** {@code align bytes;}. */
  record AlignSyntax(Preamble preamble, Span span, ExpressionSyntax bytes, List<Clause> clauses)
      implements MemberSyntax {}

  /** {@code byteorder order if condition;}. */
  record ByteOrderSyntax(
      Preamble preamble, Span span, Name order, @Nullable ExpressionSyntax condition)
      implements MemberSyntax {}

  /** {@code let name = value;}. */
  record LetSyntax(Preamble preamble, Name name, ExpressionSyntax value) implements MemberSyntax {
    @Override
    public Span span() {
      return name.span();
    }
  }

  /** {@code for index in list require condition else severity "message";}. */
  record RuleSyntax(
      Preamble preamble,
      Span span,
      @Nullable Name index,
      @Nullable ExpressionSyntax list,
      ExpressionSyntax condition,
      @Nullable Name severity,
      List<MessagePart> message)
      implements MemberSyntax {}

  /** Literal text, then the value to show after it, if any. */
  record MessagePart(String text, @Nullable ExpressionSyntax value) {}

  /** {@code example(bindings) "hex" outcome { fields }}. */
  record ExampleSyntax(
      Preamble preamble,
      Span span,
      List<Entry> bindings,
      ValueSyntax.Text hex,
      @Nullable Name outcome,
      List<Entry> fields)
      implements MemberSyntax {}
}
