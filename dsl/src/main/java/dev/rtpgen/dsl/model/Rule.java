package dev.rtpgen.dsl.model;

import dev.rtpgen.core.Severity;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A condition that a valid struct meets.
 *
 * @param loop for a rule about each position of a list
 * @param message text, with values put in: integers and enums in decimal, booleans as words
 * @param derives whether encoding makes the condition true; see {@link #derivation}
 */
public record Rule(
    Severity severity,
    @Nullable Loop loop,
    Expr condition,
    List<Part> message,
    Doc doc,
    Position position,
    boolean derives) {
  public Rule {
    message = List.copyOf(message);
  }

  /** A rule that only checks. */
  public Rule(
      Severity severity,
      @Nullable Loop loop,
      Expr condition,
      List<Part> message,
      Doc doc,
      Position position) {
    this(severity, loop, condition, message, doc, position, false);
  }

  /** {@code for variable in list}, where the list is a field of the rule's own struct. */
  public record Loop(String variable, String list) {}

  /** A piece of the message. */
  public sealed interface Part {}

  /** Text as written. */
  public record Text(String text) implements Part {}

  /** The value of an expression. */
  public record Shown(Expr value) implements Part {}

  /**
   * The field that a violation names and takes its offset from: the loop's list (the path then has
   * the position too), or else the first field in the condition. Empty means the whole struct.
   */
  public Optional<Field> subject(Struct owner) {
    if (loop != null) {
      return owner.field(loop.list);
    }
    return condition
        .descendants()
        .flatMap(expr -> expr.readPath().stream())
        .flatMap(path -> owner.field(path.first().name()).stream())
        .findFirst();
  }

  /** The condition, and the values in the message. */
  public Stream<Expr> expressions() {
    Stream<Part> shown = message.stream().filter(Shown.class::isInstance);
    return Stream.concat(Stream.of(condition), shown.map(part -> ((Shown) part).value));
  }

  /** A field of a nested struct or of each element, and the value that encoding gives it. */
  public record Derivation(Expr.Read target, Expr formula) {
    /** The list or nested struct, which is a field of the rule's own struct. */
    public String holder() {
      return target.path().first().name();
    }

    /** The field inside the holder. */
    public String field() {
      return target.path().steps().get(1).name();
    }
  }

  /** What {@code require holder.field == formula else derive} sets. */
  public Optional<Derivation> derivation() {
    return derives
            && condition instanceof Expr.Binary test
            && test.operator() == Operator.EQUAL
            && test.left() instanceof Expr.Read target
            && target.path().steps().size() == 2
        ? Optional.of(new Derivation(target, test.right()))
        : Optional.empty();
  }
}
