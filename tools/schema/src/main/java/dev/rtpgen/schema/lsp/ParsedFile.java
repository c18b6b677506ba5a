package dev.rtpgen.schema.lsp;

import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.diagnostic.Diagnostic;
import dev.rtpgen.dsl.syntax.RtpdlLexer;
import dev.rtpgen.dsl.syntax.RtpdlParser;
import dev.rtpgen.dsl.syntax.RtpdlParser.FileContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.ImportLineContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.LabelContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.MemberContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.NameContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.PlaceholderContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.Rule_Context;
import dev.rtpgen.dsl.syntax.RtpdlParser.TextContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;

/** One version of a schema file, with a parse tree even if it is half typed, and all its names. */
final class ParsedFile {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{|\\{([^{}]{1,200})}");

  /** A string, which is passed over, or a name with the indices and members after it. */
  private static final Pattern PATH =
      Pattern.compile("\"[^\"\n]*\"?|//.*|\\b([A-Za-z_]\\w*(?:\\[\\w*]|\\.\\w+){0,20})");

  final Path path;
  final EditorText written;
  final SyntaxRepair repair;
  final FileContext tree;

  /** Whether it comes from a jar, so that its path is only where a copy can be shown. */
  final boolean packed;

  /** Those of the tree, of the placeholders in messages, and of the parts that did not parse. */
  final List<TreeNode> names = new ArrayList<>();

  private final CommonTokenStream tokens;

  ParsedFile(Path path, String text, boolean packed) {
    this.path = path;
    this.packed = packed;
    written = new EditorText(text);
    repair = SyntaxRepair.of(written);
    RtpdlParser parser = parser(repair.parses() ? repair.text().text : "", 1, 0);
    tokens = (CommonTokenStream) parser.getTokenStream();
    tree = parser.file();
    collect(tree);
    for (Range range : repair.parses() ? repair.blanked() : List.<Range>of()) {
      ParserRuleContext around =
          declarationAt(range.getStart()).map(TreeNode::context).orElse(tree);
      collectLoose(PATH, range, around);
    }
  }

  private static RtpdlParser parser(String text, int line, int column) {
    RtpdlLexer lexer = new RtpdlLexer(CharStreams.fromString(text));
    lexer.removeErrorListeners();
    lexer.setLine(line);
    lexer.setCharPositionInLine(column);
    RtpdlParser parser = new RtpdlParser(new CommonTokenStream(lexer));
    parser.removeErrorListeners();
    return parser;
  }

  private void collect(ParserRuleContext context) {
    if (context instanceof NameContext
        || (context instanceof LabelContext label && label.name() == null)) {
      if (context.exception == null && context.getChildCount() > 0) {
        names.add(new TreeNode(this, context));
      }
    } else if (context instanceof TextContext && context.getParent() instanceof Rule_Context) {
      collectLoose(PLACEHOLDER, repair.text().range(context), context);
    }
    context.getRuleContexts(ParserRuleContext.class).forEach(this::collect);
  }

  /** Parses the expressions that a pattern finds, and lets them see the names of their place. */
  private void collectLoose(Pattern pattern, Range range, ParserRuleContext place) {
    Matcher found = pattern.matcher(written.slice(range));
    while (found.find()) {
      if (found.group(1) != null) {
        int offset = written.offset(range.getStart()) + found.start(1);
        Position at = written.position(offset);
        int column = written.text.codePointCount(offset - at.getCharacter(), offset);
        PlaceholderContext expression =
            parser(found.group(1), at.getLine() + 1, column).placeholder();
        expression.setParent(place);
        collect(expression);
      }
    }
  }

  String packageName() {
    return tree.packageLine() == null ? "" : tree.packageLine().qualifiedName().getText();
  }

  /** The names of the structs, enums and other declarations. */
  Stream<TreeNode> types() {
    return names.stream().filter(TreeNode::isType);
  }

  Optional<TreeNode> nameAt(Position position) {
    return names.stream()
        .filter(name -> name.context().getStart().getLine() == position.getLine() + 1)
        .filter(name -> name.holds(position))
        .findFirst();
  }

  /** The struct, enum or other declaration around a position. */
  Optional<TreeNode> declarationAt(Position position) {
    return types().map(TreeNode::parent).filter(type -> type.holds(position)).findFirst();
  }

  /** The rules around a position, from the innermost outwards. */
  Stream<TreeNode> around(Position position) {
    return new TreeNode(this, tree).around(position);
  }

  /** The field, rule or other statement of a struct around a position. */
  Optional<TreeNode> memberAt(Position position) {
    return around(position).filter(node -> node.context() instanceof MemberContext).findFirst();
  }

  /** The {@code ///} lines before a token. */
  String docBefore(Token token) {
    List<Token> comments = tokens.getHiddenTokensToLeft(token.getTokenIndex());
    return Stream.ofNullable(comments)
        .flatMap(List::stream)
        .filter(comment -> comment.getType() == RtpdlLexer.DOC_COMMENT)
        .map(comment -> comment.getText().replaceFirst("/// ?", ""))
        .collect(Collectors.joining("\n"));
  }

  /** The edit that imports a type: a line after the last import, or after the package line. */
  TextEdit importOf(String qualifiedName) {
    List<ImportLineContext> imports = tree.importLine();
    String line = "import " + qualifiedName + ";\n";
    ParserRuleContext above =
        imports.isEmpty() ? tree.packageLine() : imports.get(imports.size() - 1);
    if (above == null) {
      return written.edit(0, 0, line + "\n");
    }
    Position next = new Position(above.getStop().getLine(), 0);
    return new TextEdit(new Range(next, next), imports.isEmpty() ? "\n" + line : line);
  }

  SchemaSource source(EditorText text) {
    return new SchemaSource(path.toString(), text.text);
  }

  SchemaSource repaired() {
    return source(repair.text());
  }

  boolean has(Diagnostic diagnostic) {
    return diagnostic.file().equals(path.toString());
  }
}
