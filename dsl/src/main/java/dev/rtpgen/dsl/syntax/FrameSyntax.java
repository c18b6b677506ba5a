package dev.rtpgen.dsl.syntax;

import dev.rtpgen.dsl.diagnostic.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@code frame} block of a payload, as written. It is damaged if an error hides a line. */
public record FrameSyntax(
    Name keyword,
    Preamble preamble,
    boolean ofUnits,
    @Nullable ExpressionSyntax condition,
    List<Line> lines,
    List<PacketExample> examples,
    boolean damaged)
    implements SdpSyntax.Statement {

  /**
   * A line, or one of its clauses.
   *
   * @param keyword with {@code if} after it, if that follows
   * @param name the struct of {@code header} or {@code skip}, or the measure of {@code lasts}
   * @param text the source, on one line
   */
  public record Line(
      Name keyword,
      List<ExpressionSyntax> operands,
      @Nullable Name name,
      List<Line> clauses,
      String text,
      String doc) {
    public boolean is(String word) {
      return keyword.text().equals(word);
    }

    public ExpressionSyntax operand() {
      return operands.get(0);
    }
  }

  /** {@code example received "fmtp" { lines }}. */
  public record PacketExample(Span span, boolean received, String fmtp, List<ExampleLine> lines) {}

  /** {@code packet}, {@code frame} or {@code lost}. */
  public record ExampleLine(Name keyword, String hex, long timestamp, List<String> flags) {}
}
