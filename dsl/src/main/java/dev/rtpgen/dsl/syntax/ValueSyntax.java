package dev.rtpgen.dsl.syntax;

import dev.rtpgen.dsl.diagnostic.Span;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A value in an example. */
public sealed interface ValueSyntax {
  Span span();

  /** An integer. */
  record Numeral(Span span, BigInteger value) implements ValueSyntax {}

  /** {@code true}, {@code false}, {@code null} or an enum's constant. */
  record Word(Span span, String word) implements ValueSyntax {}

  /** A string. */
  record Text(Span span, String value) implements ValueSyntax {}

  /** {@code [elements]}. */
  record Elements(Span span, List<ValueSyntax> elements) implements ValueSyntax {}

  /** {@code { entries }} or {@code Member { entries }}. */
  record Fields(Span span, @Nullable Name member, List<Entry> entries) implements ValueSyntax {}

  /** A name and its value. */
  record Entry(Name name, ValueSyntax value) {}
}
