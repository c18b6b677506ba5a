package dev.rtpgen.dsl.model.sdp;

import dev.rtpgen.dsl.model.Doc;
import dev.rtpgen.dsl.model.Range;
import java.util.List;

/** The grammar of a value in SDP. Class names are unique in their declaration. */
public sealed interface TextType {
  /**
   * An integer, whose ranges are never empty.
   *
   * @param hexDigits 0 for decimal, or {@link #ANY_DIGITS}
   */
  record Int(int hexDigits, List<Range> ranges) implements TextType {
    /** Hex with any number of digits. */
    public static final int ANY_DIGITS = -1;

    public Int {
      ranges = List.copyOf(ranges);
    }

    public boolean needsLong() {
      return ranges.stream()
          .anyMatch(r -> r.low() < Integer.MIN_VALUE || r.high() > Integer.MAX_VALUE);
    }
  }

  /** Digits with an optional fraction. */
  record Decimal() implements TextType {}

  /** A boolean; a bare one is written as its parameter's name alone. */
  record Flag(boolean bare) implements TextType {}

  /** An enum. */
  record Words(String className, List<Word> words) implements TextType {
    public Words {
      words = List.copyOf(words);
    }
  }

  /** One of an enum's words, as expressions and as SDP spell it. */
  record Word(String name, String text, Doc doc) {
    @Override
    public String toString() {
      return text;
    }
  }

  /** Bytes in base64 or hex; without sizes, any number of them. */
  record Binary(boolean base64, List<Range> sizes) implements TextType {
    public Binary {
      sizes = List.copyOf(sizes);
    }
  }

  /** Anything up to the next separator. */
  record Text() implements TextType {}

  /** A set of numbers, such as {@code 0-15,66}. */
  record NumberSet(List<Range> ranges) implements TextType {
    public NumberSet {
      ranges = List.copyOf(ranges);
    }
  }

  /**
   * One or more elements.
   *
   * @param separator a semicolon for a parameter that is given once for each element
   * @param isSet whether an answer disregards their order
   */
  record ListOf(String separator, TextType element, boolean isSet) implements TextType {}

  /** Parts in a row. */
  record Group(String className, List<TextPart> parts) implements TextType {
    public Group {
      parts = List.copyOf(parts);
    }

    public List<TextField> fields() {
      return TextPart.fieldsOf(parts);
    }
  }

  default boolean isList() {
    return this instanceof ListOf || this instanceof NumberSet;
  }

  /** This type or, for a {@code list}, that of the innermost elements. */
  default TextType leaf() {
    return this instanceof ListOf list ? list.element.leaf() : this;
  }
}
