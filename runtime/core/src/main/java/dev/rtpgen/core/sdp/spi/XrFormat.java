package dev.rtpgen.core.sdp.spi;

import dev.rtpgen.core.EncodeException;
import dev.rtpgen.core.Severity;
import dev.rtpgen.core.sdp.SdpException;
import dev.rtpgen.core.sdp.SdpViolation;
import dev.rtpgen.core.sdp.XrToken;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The grammar of one token of {@code a=rtcp-xr}.
 *
 * @param <P> the token's value
 */
public abstract class XrFormat<P> {
  private final List<String> names;
  private final List<String> blocks;
  private final String spec;

  /** Made on first use. Threads that race make equal ones. */
  private volatile @Nullable GroupSyntax<P> syntax;

  /**
   * A token in an attribute's value.
   *
   * @param token null if it has an error
   * @param end the position after it
   * @param violations what is wrong with it
   */
  public record Match(@Nullable XrToken token, int end, List<SdpViolation> violations) {}

  /** Takes the token's names, its blocks, and where it is specified. */
  protected XrFormat(List<String> names, List<String> blocks, String spec) {
    this.names = List.copyOf(names);
    this.blocks = List.copyOf(blocks);
    this.spec = spec;
  }

  /**
   * What follows the name, as a {@link Syntax#group}. A program loads every format and uses few, so
   * this is not called until it is needed.
   */
  protected abstract Syntax<P> grammar();

  private GroupSyntax<P> syntax() {
    GroupSyntax<P> made = syntax;
    if (made == null) {
      made = (GroupSyntax<P>) grammar();
      syntax = made;
    }
    return made;
  }

  /** Reports the rules that a value breaks. */
  protected void check(P value, RuleReport report) {}

  /** The name that is written. */
  public final String name() {
    return names.get(0);
  }

  /** Every name that is read. */
  public final List<String> names() {
    return names;
  }

  /** The full names of the block types that the token asks for. */
  public final List<String> blocks() {
    return blocks;
  }

  /**
   * Reads one whole token.
   *
   * @throws SdpException if it has an error
   */
  public final P parse(String token) {
    List<SdpViolation> violations = new ArrayList<>();
    Cursor cursor = new Cursor(token, 0, true);
    P value = read(cursor, 0, violations);
    if (value == null) {
      throw new SdpException(violations);
    } else if (cursor.at < token.length()) {
      throw new SdpException(Cursor.shorten(token) + ": expected one token");
    }
    return value;
  }

  /** Reads the token at a position of an attribute's value, and never throws for bad input. */
  public final Match match(String text, int start, int line) {
    List<SdpViolation> violations = new ArrayList<>();
    Cursor cursor = new Cursor(text, start, true);
    P value = read(cursor, line, violations);
    boolean usable = value != null && syntax().whyUnwritable(value, true) == null;
    return new Match(
        value != null && usable ? XrToken.of(this, value) : null, cursor.at, violations);
  }

  /** Leaves the cursor after the token, also if that has an error. */
  private @Nullable P read(Cursor cursor, int line, List<SdpViolation> violations) {
    int start = cursor.at;
    boolean named =
        names.stream()
            .sorted(Comparator.comparingInt(name -> -name.length()))
            .map(Word::new)
            .toList()
            .stream()
            .anyMatch(cursor::take);
    P value = named ? syntax().readAll(cursor) : null;
    if (value == null) {
      if (!named) {
        cursor.expected(name());
      }
      cursor.at = Math.max(cursor.at, cursor.failedAt());
      while (!cursor.atEnd()) {
        cursor.at++;
      }
      String message = syntax().refusal(cursor.text.substring(start, cursor.at), cursor);
      violations.add(new SdpViolation(Severity.ERROR, line, name(), message, spec));
      return null;
    }
    checkRules(value, line, violations);
    return violations.stream().anyMatch(SdpViolation::isError) ? null : value;
  }

  private void checkRules(P value, int line, List<SdpViolation> violations) {
    String token = Cursor.shorten(name() + syntax().text(value));
    List<SdpViolation> found = new ArrayList<>();
    check(value, new RuleReport(line, field -> "", found));
    for (SdpViolation rule : found) {
      violations.add(
          new SdpViolation(
              rule.severity(), line, name(), token + ": " + rule.message(), rule.spec()));
    }
  }

  /** What is wrong with a value. */
  public final List<SdpViolation> validate(P value) {
    List<SdpViolation> violations = new ArrayList<>();
    String reason = syntax().whyUnwritable(value, true);
    if (reason == null) {
      checkRules(value, 0, violations);
    } else {
      violations.add(new SdpViolation(Severity.ERROR, 0, name(), name() + ": " + reason, spec));
    }
    return List.copyOf(violations);
  }

  /**
   * Writes the token.
   *
   * @throws EncodeException if the value has an error
   */
  public final String format(P value) {
    Fmtp.refuseErrors(validate(value));
    return name() + syntax().text(value);
  }

  /** The value's fields by their schema names, as numbers, strings, booleans, lists and maps. */
  public final Map<String, Object> toMap(P value) {
    return syntax().plain(value);
  }
}
