package dev.rtpgen.schema.docs;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A run of words. It holds no markup: each output format escapes all of it. */
record Text(List<Span> spans) {
  static final Text EMPTY = new Text(List.of());

  /** Words in one style. */
  record Span(String words, boolean isCode, @Nullable Target target) {}

  /** Where a link leads. */
  sealed interface Target {}

  /** An address outside the pages. */
  record Web(String url) implements Target {}

  /** A page by its name without an extension, or an anchor on this one if the name is empty. */
  record Local(String page, String anchor) implements Target {}

  static Text code(Object words) {
    return new Text(List.of(new Span(words.toString(), true, null)));
  }

  static Text link(String words, @Nullable Target target) {
    return new Text(List.of(new Span(words, false, target)));
  }

  /** Joins texts, and anything else as plain words. */
  static Text of(Object... parts) {
    List<Span> spans = new ArrayList<>();
    for (Object part : parts) {
      if (part instanceof Text text) {
        spans.addAll(text.spans);
      } else if (!part.toString().isEmpty()) {
        spans.add(new Span(part.toString(), false, null));
      }
    }
    return new Text(spans);
  }

  /** Joins those that are not empty. */
  static Text join(String separator, Stream<Text> parts) {
    List<Span> spans = new ArrayList<>();
    for (Text part : parts.filter(text -> !text.isEmpty()).toList()) {
      spans.addAll(of(spans.isEmpty() ? "" : separator, part).spans);
    }
    return new Text(spans);
  }

  /** A doc comment's paragraphs. Its only markup is a pair of backticks around code. */
  static List<Text> paragraphs(String comment) {
    return Stream.of(comment.split("\n\\s*\n|\n(?=\\s*[-*] )", -1))
        .filter(paragraph -> !paragraph.isBlank())
        .map(paragraph -> withCode(paragraph.strip().replaceAll("\\s+", " ")))
        .toList();
  }

  /** A doc comment as one paragraph. */
  static Text flat(String comment) {
    return join(" ", paragraphs(comment).stream());
  }

  /** A doc comment that more sentences can follow. Javadoc's parameters have no full stop. */
  static Text sentences(String comment) {
    return of(flat(comment), comment.strip().matches("(?s).*[\\w`]") ? "." : "");
  }

  private static Text withCode(String paragraph) {
    int open = paragraph.indexOf('`');
    int close = paragraph.indexOf('`', open + 1);
    List<Span> spans = new ArrayList<>();
    int done = 0;
    while (open >= 0 && close > open + 1) {
      spans.addAll(
          of(paragraph.substring(done, open), code(paragraph.substring(open + 1, close))).spans);
      done = close + 1;
      open = paragraph.indexOf('`', done);
      close = paragraph.indexOf('`', open + 1);
    }
    return of(new Text(spans), paragraph.substring(done));
  }

  boolean isEmpty() {
    return spans.isEmpty();
  }

  /** With a capital first letter, unless it starts with code. */
  Text capitalized() {
    if (isEmpty() || spans.get(0).isCode) {
      return this;
    }
    String words = spans.get(0).words;
    Text first =
        link(Character.toUpperCase(words.charAt(0)) + words.substring(1), spans.get(0).target);
    return of(first, new Text(spans.subList(1, spans.size())));
  }
}
