package dev.rtpgen.schema.lsp;

import dev.rtpgen.dsl.check.Primitive;
import dev.rtpgen.dsl.syntax.RtpdlParser.FileContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.ImportLineContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.PackageLineContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.ParameterContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.QualifiedNameContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.ReferenceContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.TextTypeContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.TypeContext;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.SymbolKind;
import org.jspecify.annotations.Nullable;

/** Offers what can stand at the cursor: keywords by the grammar, and names by their scope. */
final class Completions {
  private static final List<String> PRIMITIVES =
      words(
          "u8 u16 u24 u32 u64 i8 i16 i24 i32 i64 u16le u32le bool bits bytes text trailer uint sint ue se leb128");
  private static final List<String> TEXT_TYPES =
      words("int hexint decimal flag hex base64 text ranges");
  private static final List<String> FUNCTIONS =
      words("count size present min max select sum any all");
  private static final Map<String, List<String>> WORDS_AFTER =
      Map.of(
          "@", words("spec"),
          "else", words("warning error ignore"),
          "byteorder", words("big little"),
          "answer", words("same offered own minimum maximum accepted intersection"));

  /** What may finish a statement after a name; {@code #} stands for the missing brackets. */
  private static final List<String> ENDINGS =
      List.of("", "#;", "# else \"\";", ": 0#", " = 0#", " = 0# {}", "(x = 0) {}", "(x = 0)");

  private final NameResolver resolver;
  private final FileScope scope;
  private final EditorText text;
  private final Map<String, CompletionItem> items = new LinkedHashMap<>();

  Completions(NameResolver resolver, FileScope scope) {
    this.resolver = resolver;
    this.scope = scope;
    text = scope.file.written;
  }

  private static List<String> words(String words) {
    return List.of(words.split(" ", -1));
  }

  List<CompletionItem> at(Position cursor) {
    int start = text.offset(cursor);
    int end = start;
    for (Token token : text.tokens()) {
      if (token.getLine() <= cursor.getLine() + 1
          && text.start(token) < end
          && end <= text.end(token)) {
        if (token.getText().matches("\\w+")) {
          start = text.start(token);
          end = text.end(token);
        } else if (token.getText().matches("(?s)(\"|//|/\\*).*")) {
          return List.of();
        }
      }
    }
    nameInPlace(start, end).ifPresent(this::addNames);
    keywords(start).forEach(word -> add(word, CompletionItemKind.Keyword));
    return List.copyOf(items.values());
  }

  /** Tries the statement so far; if an earlier line of it is broken, from each later line on. */
  private Set<String> keywords(int offset) {
    Position at = text.position(offset);
    Predicate<TreeNode> isBody = node -> node.rule().endsWith("Body");
    boolean afterBrace = text.text.startsWith("}", offset - 1);
    // An unclosed body ends, in the repaired text, with the last token before the cursor.
    Optional<TreeNode> unclosed =
        scope
            .file
            .types()
            .flatMap(type -> type.parent().children())
            .filter(isBody.and(node -> text.offset(node.range().getStart()) < offset))
            .reduce((a, b) -> b)
            .filter(node -> !text.slice(node.range()).endsWith("}"));
    TreeNode rule =
        scope
            .file
            .around(at)
            .filter(isBody.and(node -> !node.range().getStart().equals(at)))
            .filter(node -> !afterBrace || !node.range().getEnd().equals(at))
            .findFirst()
            .or(() -> scope.file.declarationAt(at))
            .or(() -> unclosed)
            .orElse(new TreeNode(scope.file, scope.file.tree));
    int from = rule.context() instanceof FileContext ? 0 : text.offset(rule.range().getStart());
    List<? extends Token> code =
        text.code().stream().filter(t -> text.start(t) >= from && text.start(t) < offset).toList();
    int opening = isBody.test(rule) ? Math.min(1, code.size()) : 0;
    for (int i = opening; i <= code.size(); i++) {
      int line = i < code.size() ? code.get(i).getLine() : at.getLine() + 1;
      if (i == opening || code.get(i - 1).getLine() < line) {
        List<Token> tried = new ArrayList<>(code.subList(0, opening));
        tried.addAll(code.subList(i, code.size()));
        Optional<Set<String>> found = Keywords.after(rule.context().getRuleIndex(), tried);
        if (found.isPresent()) {
          return found.orElseThrow();
        }
      }
    }
    return Set.of();
  }

  /** Puts a name at the cursor, and finishes the statement so that the name is in a parse tree. */
  private Optional<TreeNode> nameInPlace(int start, int end) {
    Position at = text.position(start);
    Deque<Character> closers = new ArrayDeque<>();
    String line = text.text.substring(start - at.getCharacter(), text.lineEnd(at.getLine()));
    for (char sign : line.replaceAll("\"[^\"]*\"|//.*", "").toCharArray()) {
      if ("([{".indexOf(sign) >= 0) {
        closers.push(")]}".charAt("([{".indexOf(sign)));
      } else if (!closers.isEmpty() && closers.peek() == sign) {
        closers.pop();
      }
    }
    String missing = closers.stream().map(String::valueOf).collect(Collectors.joining());
    Optional<TreeNode> loose = Optional.empty();
    for (String ending : ENDINGS) {
      String tried = text.after(List.of(text.edit(start, end, "x" + ending.replace("#", missing))));
      Optional<TreeNode> name = new ParsedFile(scope.file.path, tried, false).nameAt(at);
      // A broken statement keeps its first words, so a type may yet lose what follows it.
      if (name.filter(found -> !found.isLoose()).isPresent()) {
        return name;
      }
      loose = loose.or(() -> name.filter(found -> found.wordBefore().equals(".")));
    }
    return loose;
  }

  private void addNames(TreeNode name) {
    if (name.declares()) {
      return;
    }
    ParserRuleContext rule = name.parent().context();
    boolean inImport = rule.getParent() instanceof ImportLineContext;
    if (!inImport || name.wordBefore().equals(".")) {
      resolver.visibleAt(name).forEach(this::add);
    }
    WORDS_AFTER
        .getOrDefault(name.wordBefore(), List.of())
        .forEach(word -> add(word, CompletionItemKind.Keyword));
    if (rule instanceof ReferenceContext) {
      FUNCTIONS.forEach(function -> add(function, CompletionItemKind.Function));
    } else if (rule instanceof TextTypeContext) {
      TEXT_TYPES.forEach(this::addType);
    } else if (rule instanceof ParameterContext) {
      words("int bool").forEach(this::addType);
    } else if (rule instanceof QualifiedNameContext
        && (inImport || name.wordBefore().equals("."))) {
      String prefix = rule.getText().replaceFirst("[^.]*$", "");
      scope.packageNames().stream()
          .filter(each -> each.startsWith(prefix))
          .forEach(each -> add(each.substring(prefix.length()), CompletionItemKind.Module));
    } else if (rule instanceof QualifiedNameContext
        && !(rule.getParent() instanceof PackageLineContext)) {
      if (rule.getParent() instanceof TypeContext) {
        PRIMITIVES.stream().filter(Primitive::is).forEach(this::addType);
      }
      scope.packageNames().stream().flatMap(scope::typesOf).forEach(this::addWithImport);
    }
  }

  private void addType(String name) {
    add(name, CompletionItemKind.TypeParameter);
  }

  private void addWithImport(TreeNode type) {
    String qualified = type.parent().typeName().toString();
    CompletionItem item = add(type);
    if (item != null) {
      item.setDetail("import " + qualified);
      item.setAdditionalTextEdits(List.of(scope.file.importOf(qualified)));
    }
  }

  private @Nullable CompletionItem add(TreeNode declaration) {
    SymbolKind kind = Outline.kind(declaration);
    // Payloads and tokens are declarations that no field can have as its type.
    if (items.containsKey(declaration.text()) || kind == SymbolKind.Class) {
      return null;
    }
    CompletionItem item = add(declaration.text(), CompletionItemKind.valueOf(kind.name()));
    item.setDetail(Hovers.signature(declaration));
    item.setDocumentation(Hovers.doc(declaration));
    return item;
  }

  private CompletionItem add(String label, CompletionItemKind kind) {
    CompletionItem item = new CompletionItem(label);
    item.setKind(kind);
    item.setSortText(String.format(Locale.ROOT, "%05d", items.size()));
    return Objects.requireNonNullElse(items.putIfAbsent(label, item), item);
  }
}
