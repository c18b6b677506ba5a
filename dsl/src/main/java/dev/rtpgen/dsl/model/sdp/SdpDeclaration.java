package dev.rtpgen.dsl.model.sdp;

import dev.rtpgen.dsl.model.Doc;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.Position;
import dev.rtpgen.dsl.model.Rule;
import dev.rtpgen.dsl.model.TypeRef;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A declaration of something in SDP. Its expressions read fields by {@link TextField#name}; an enum
 * is the position of its word from 1; {@code rate} and {@code channels} are {@link Expr.Argument}s.
 */
public sealed interface SdpDeclaration permits PayloadDeclaration, AttributeDeclaration {
  TypeRef name();

  /** The fmtp parameters, or the fields of the token. */
  List<TextField> fields();

  List<Rule> rules();

  Doc doc();

  Position position();

  /** The field that the last step of an expression's path names. */
  default TextField fieldAt(FieldPath path) {
    List<TextField> candidates = fields();
    TextField field = null;
    for (FieldPath.Step step : path.steps()) {
      field =
          candidates.stream().filter(f -> f.name().equals(step.name())).findFirst().orElseThrow();
      candidates = field.type().leaf() instanceof TextType.Group group ? group.fields() : List.of();
    }
    return Objects.requireNonNull(field);
  }

  /** The key of the first field that a rule's message names, if it also shows a value. */
  default Optional<String> keyNamedBy(Rule rule) {
    boolean showsValue = rule.message().stream().anyMatch(Rule.Shown.class::isInstance);
    Predicate<String> named =
        key ->
            rule.message().stream()
                .anyMatch(part -> part instanceof Rule.Text text && text.text().contains(key));
    return keysIn(rule).stream().filter(key -> showsValue && named.test(key)).findFirst();
  }

  /** The keys of the fields that a rule is about: its loop's list, then those that it reads. */
  default List<String> keysIn(Rule rule) {
    Stream<String> looped = Stream.ofNullable(rule.loop()).map(Rule.Loop::list);
    Stream<String> read =
        rule.condition()
            .descendants()
            .flatMap(e -> e.readPath().stream())
            .map(path -> path.first().name());
    return Stream.concat(looped, read)
        .distinct()
        .map(name -> fieldAt(FieldPath.of(name)).key())
        .toList();
  }
}
