package dev.rtpgen.dsl.check;

import dev.rtpgen.dsl.diagnostic.SourceText;
import dev.rtpgen.dsl.diagnostic.Span;
import dev.rtpgen.dsl.model.Position;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.dsl.syntax.FileSyntax;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What is known of a compilation so far.
 *
 * @param order the declarations that can be resolved, each after those that it needs
 * @param schema the declarations whose fields all have a meaning; it has every type that they name
 * @param flawed the types that have an error, whether they are in the schema or not
 */
public record Program(
    List<FileSyntax> files,
    Symbols symbols,
    List<TypeRef> order,
    Schema schema,
    Set<TypeRef> flawed) {
  public static Program of(List<FileSyntax> files, Set<String> ownPackages) {
    return new Program(
        files,
        new Symbols(List.of(), Map.of()),
        List.of(),
        new Schema(List.of(), ownPackages),
        Set.of());
  }

  public Program withSymbols(Symbols declared) {
    return new Program(files, declared, order, schema, flawed);
  }

  public Program withOrder(List<TypeRef> sorted) {
    return new Program(files, symbols, List.copyOf(sorted), schema, flawed);
  }

  public Program withSchema(Schema resolved) {
    return new Program(files, symbols, order, resolved, flawed);
  }

  public Program withFlawed(Set<TypeRef> more) {
    Set<TypeRef> all = new HashSet<>(flawed);
    all.addAll(more);
    return new Program(files, symbols, order, schema, Set.copyOf(all));
  }

  /** The word that starts at a position of the model. */
  public Span span(Position position) {
    SourceText source =
        files.stream()
            .map(FileSyntax::source)
            .filter(text -> text.name().equals(position.file()))
            .findFirst()
            .orElseThrow();
    long length =
        source
            .line(position.line())
            .codePoints()
            .skip(position.column() - 1L)
            .takeWhile(c -> c == '_' || Character.isLetterOrDigit(c))
            .count();
    return new Span(source, position.line(), position.column(), (int) Math.max(1, length));
  }
}
