package dev.rtpgen.schema.lsp;

import dev.rtpgen.dsl.syntax.RtpdlParser.StructDeclarationContext;
import java.util.List;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.SymbolKind;

/** A file's declarations and their members, as a tree. */
final class Outline {
  private Outline() {}

  static List<DocumentSymbol> of(ParsedFile file) {
    return file.types()
        .map(type -> symbol(type, type.parent().members().map(m -> symbol(m, List.of())).toList()))
        .toList();
  }

  private static DocumentSymbol symbol(TreeNode name, List<DocumentSymbol> members) {
    String signature = Hovers.signature(name);
    String detail = name.isType() ? signature : signature.replaceFirst("^[^:=]*[:=] ?", "");
    return new DocumentSymbol(
        name.text(), kind(name), name.statement().range(), name.range(), detail, members);
  }

  /** Only kinds that a completion can have too. */
  static SymbolKind kind(TreeNode name) {
    TreeNode statement = name.statement();
    if (name.isType()) {
      if (statement.context() instanceof StructDeclarationContext) {
        return SymbolKind.Struct;
      }
      return statement.isEnum() ? SymbolKind.Enum : SymbolKind.Class;
    }
    return switch (statement.rule()) {
      case "field", "textPart" -> SymbolKind.Field;
      case "enumConstant", "label" -> SymbolKind.EnumMember;
      case "fmtpParameter" -> SymbolKind.Property;
      default -> SymbolKind.Variable;
    };
  }
}
