package dev.rtpgen.dsl.syntax;

import dev.rtpgen.dsl.diagnostic.SourceText;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One schema file.
 *
 * @param damaged whether a syntax error may hide an import or a declaration's name
 */
public record FileSyntax(
    SourceText source,
    @Nullable Name packageLine,
    List<Import> imports,
    List<DeclarationSyntax> declarations,
    boolean damaged) {

  /** The package's name, which is empty without a package line. */
  public String packageName() {
    return packageLine == null ? "" : packageLine.text();
  }

  /** {@code import name;} or, with {@code all}, {@code import name.*;}. */
  public record Import(Name name, boolean all) {
    public String packageName() {
      return all ? name.text() : name.qualifier();
    }
  }
}
