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
 */
public record Rule(
    Severity severity,
    @Nullable Loop loop,
    Expr condition,
    List<Part> message,
    Doc doc,
    Position position) {
  public Rule {
    message = List.copyOf(message);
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
}
