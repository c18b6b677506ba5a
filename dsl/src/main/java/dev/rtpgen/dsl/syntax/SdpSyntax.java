package dev.rtpgen.dsl.syntax;

import dev.rtpgen.dsl.diagnostic.Span;
import dev.rtpgen.dsl.syntax.ExpressionSyntax.RangeSyntax;
import dev.rtpgen.dsl.syntax.MemberSyntax.RuleSyntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A {@code payload} or {@code xr} declaration as written. A quoted string is held as a name. */
public sealed interface SdpSyntax extends DeclarationSyntax {
  /** A {@code payload}; it is damaged if a syntax error hides a member. */
  record PayloadSyntax(
      Preamble preamble,
      Name name,
      List<Name> mediaTypes,
      List<Statement> statements,
      List<ParameterLine> parameters,
      List<RuleSyntax> rules,
      boolean damaged)
      implements SdpSyntax {
    @Override
    public List<Name> typeNames() {
      List<Name> names = new ArrayList<>();
      for (Statement statement : statements) {
        if (statement instanceof BodyLine line) {
          names.add(line.struct());
        } else if (statement instanceof FrameSyntax frame) {
          frame.lines().stream()
              .filter(line -> line.is("header"))
              .forEach(line -> names.add(Objects.requireNonNull(line.name())));
        }
      }
      return names;
    }
  }

  /** An {@code xr} or an {@code extension}. */
  record XrSyntax(
      Preamble preamble,
      Name name,
      boolean isExtension,
      List<Name> tokens,
      List<Name> blocks,
      List<PartSyntax> parts,
      List<RuleSyntax> rules)
      implements SdpSyntax {
    @Override
    public List<Name> typeNames() {
      return blocks;
    }
  }

  /** A member of a payload, apart from parameters and rules. */
  interface Statement {
    /** The words that start it. */
    Name keyword();
  }

  /** {@code rate}, {@code channels} or, without ranges, {@code type dynamic}. */
  record LimitLine(Name keyword, List<RangeSyntax> ranges, @Nullable Name severity)
      implements Statement {}

  /** {@code type number rate rate channels channels;}. */
  record StaticLine(
      Name keyword,
      ExpressionSyntax number,
      @Nullable ExpressionSyntax rate,
      @Nullable ExpressionSyntax channels)
      implements Statement {}

  /** {@code ptime} or {@code maxptime}. */
  record TimeLine(
      Name keyword, @Nullable ExpressionSyntax defaultValue, @Nullable ExpressionSyntax step)
      implements Statement {}

  /** {@code sample rate number;}. */
  record SampleRateLine(Name keyword, ExpressionSyntax rate) implements Statement {}

  /** {@code answer policy;}. */
  record AnswerLine(Name keyword, Name policy) implements Statement {}

  /**
   * {@code let name = value;}, or one column of a table.
   *
   * @param source the whole let or table
   */
  record LetLine(Name keyword, String source, Name name, ExpressionSyntax value)
      implements Statement {}

  /** {@code answer { steps }}. */
  record AnswerBlock(Name keyword, String source, List<LetLine> lets, List<AnswerStep> steps)
      implements Statement {}

  /** {@code target = value if condition;} or, with only the last, {@code require condition;}. */
  record AnswerStep(
      @Nullable Name target,
      @Nullable ExpressionSyntax value,
      @Nullable ExpressionSyntax condition) {}

  /** {@code fmtp}, {@code keyless}, {@code auxiliary} or {@code answer drop unknown}. */
  record Marker(Name keyword) implements Statement {}

  /** {@code body struct(arguments) if condition lasts name;}. */
  record BodyLine(
      Name keyword,
      Name struct,
      List<ExpressionSyntax> arguments,
      @Nullable ExpressionSyntax condition,
      @Nullable Name lasts)
      implements Statement {}

  /** {@code unit field lasts amount measure;}. */
  record UnitLine(
      Name keyword, Name field, @Nullable ExpressionSyntax amount, @Nullable Name measure)
      implements Statement {}

  /** {@code name "key": type clauses;}, with a name, a key or both. */
  record ParameterLine(
      Preamble preamble, Label label, TextSyntax type, List<ParameterClause> clauses) {}

  /** An identifier, a string, or both. The span is that of the first. */
  record Label(Span span, @Nullable String name, @Nullable String quoted) {}

  /** {@code optional}, {@code default value}, {@code answer word} or {@code else word}. */
  record ParameterClause(Name keyword, @Nullable ValueSyntax value, @Nullable Name word) {}

  /** The type of a parameter or field. */
  sealed interface TextSyntax {}

  /** {@code name(width) bare in ranges}. */
  record PlainText(
      Name name, @Nullable ExpressionSyntax width, boolean bare, List<RangeSyntax> ranges)
      implements TextSyntax {}

  /** {@code enum Name { words }}. */
  record WordsText(@Nullable Name className, List<WordSyntax> words) implements TextSyntax {}

  /** One word of an enum. */
  record WordSyntax(String doc, Label label) {}

  /** {@code list("separator") of element}, or the same with {@code set}. */
  record ListText(Name separator, TextSyntax element, boolean isSet) implements TextSyntax {}

  /** {@code Name { parts }}. */
  record GroupText(@Nullable Name className, List<PartSyntax> parts) implements TextSyntax {}

  /** A piece of a group. */
  sealed interface PartSyntax {}

  /** A string. */
  record LiteralPart(Name text) implements PartSyntax {}

  /** {@code [parts]}. */
  record OptionPart(Span span, List<PartSyntax> parts) implements PartSyntax {}

  /** {@code name: type answer policy}. */
  record FieldPart(String doc, Name name, TextSyntax type, @Nullable Name policy)
      implements PartSyntax {}
}
