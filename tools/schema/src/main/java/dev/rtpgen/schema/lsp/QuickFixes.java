package dev.rtpgen.schema.lsp;

import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Diagnostic;
import dev.rtpgen.dsl.syntax.RtpdlParser.MemberContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;

/**
 * Turns a diagnostic's advice into edits. The advice is read for text to write, such as the name in
 * "did you mean level?". Each edit is then compiled, and offered only if it cures the diagnostic.
 * So a new diagnostic gets its code action by wording its fix as the others do.
 */
record QuickFixes(FileScope scope) {
  private static final Pattern IMPORT = Pattern.compile("add import ([\\w.]+);");
  private static final Pattern STATEMENT = Pattern.compile("\\b(?:add|put) (\\w+ [^;,]+;)");
  private static final Pattern CHOICES = Pattern.compile("^use one of (.+)");
  private static final Pattern REPLACEMENT =
      Pattern.compile(
          "\\b(?:did you mean|write|use|compare with|end it with) (.+?)(?:\\?|, or .*|; .*| to .*| for .*)?$");
  private static final Pattern REMOVAL = Pattern.compile("^remove (\\w+)$");

  /** An edit, and what the editor's menu calls it. */
  record Fix(String title, TextEdit edit) {}

  List<Fix> of(Diagnostic diagnostic) {
    Map<String, Fix> fixes = new LinkedHashMap<>();
    for (Fix fix : candidates(diagnostic)) {
      if (!fixes.containsKey(fix.title) && cures(fix.edit, diagnostic)) {
        fixes.put(fix.title, fix);
      }
    }
    return List.copyOf(fixes.values());
  }

  /** Of those with one title, the likeliest comes first. */
  private List<Fix> candidates(Diagnostic diagnostic) {
    ParsedFile file = scope.file;
    EditorText text = file.written;
    String advice = Objects.requireNonNullElse(diagnostic.fix(), "");
    Range span = text.range(diagnostic.span());
    List<Fix> fixes = new ArrayList<>();
    for (TextEdit sign : SyntaxRepair.missingSign(text, diagnostic).stream().toList()) {
      int end = text.lineEnd(sign.getRange().getEnd().getLine());
      boolean brace = sign.getNewText().equals("}");
      fixes.add(brace ? new Fix("Add '}'", text.edit(end, end, "\n}")) : new Fix("Add ';'", sign));
    }
    found(IMPORT, advice)
        .forEach(type -> fixes.add(new Fix("Import " + type, file.importOf(type))));
    found(STATEMENT, advice)
        .filter(statement -> !statement.startsWith("import "))
        .forEach(statement -> insertion(span.getStart(), statement).ifPresent(fixes::add));
    if (advice.contains("packed struct")) {
      file.declarationAt(span.getStart())
          .map(struct -> new Range(struct.range().getStart(), struct.range().getStart()))
          .ifPresent(
              at -> fixes.add(new Fix("Make the struct packed", new TextEdit(at, "packed "))));
    }
    List<Range> targets = targets(span);
    for (String word : found(REMOVAL, advice).toList()) {
      Stream<Range> named =
          text.code().stream()
              .filter(token -> token.getLine() == diagnostic.line() && token.getText().equals(word))
              .map(token -> text.range(text.start(token) - 1, text.end(token)));
      (word.equals("it") ? targets.stream() : named)
          .forEach(range -> fixes.add(new Fix("Remove " + word, new TextEdit(range, ""))));
    }
    Stream<String> choices = found(CHOICES, advice).flatMap(list -> Stream.of(list.split(", ")));
    Stream<String> texts =
        found(REPLACEMENT, advice).flatMap(list -> Stream.of(list.split(" or ")));
    for (String written : Stream.concat(choices, texts).toList()) {
      if (advice.startsWith("end it with")) {
        int end = text.lineEnd(span.getEnd().getLine());
        int at = text.text.startsWith(";", end - 1) && written.equals("\"") ? end - 1 : end;
        fixes.add(new Fix("Add " + written, text.edit(at, at, written)));
      } else {
        targets.forEach(
            range -> fixes.add(new Fix("Change to " + written, new TextEdit(range, written))));
      }
    }
    return fixes;
  }

  private static Stream<String> found(Pattern pattern, String advice) {
    return pattern.matcher(advice).results().map(match -> match.group(1));
  }

  /** The marked text, the rules around it within its statement, and the word before it. */
  private List<Range> targets(Range span) {
    EditorText text = scope.file.written;
    Set<Range> targets = new LinkedHashSet<>(List.of(span));
    scope
        .file
        .around(span.getStart())
        .takeWhile(node -> !node.rule().matches("file|\\w+Body|\\w*[dD]eclaration"))
        .forEach(node -> targets.add(node.range()));
    int start = text.offset(span.getStart());
    text.code().stream()
        .filter(token -> text.end(token) <= start)
        .reduce((earlier, later) -> later)
        .ifPresent(token -> targets.add(text.range(text.start(token), text.end(token))));
    return List.copyOf(targets);
  }

  /**
   * Before the marked member; or, for a marked struct and for {@code align}, after the last field.
   */
  private Optional<Fix> insertion(Position marked, String statement) {
    EditorText text = scope.file.written;
    int limit =
        scope
            .file
            .memberAt(marked)
            .filter(member -> !statement.startsWith("align"))
            .map(m -> text.offset(m.range().getStart()))
            .orElse(Integer.MAX_VALUE);
    List<TreeNode> fields =
        scope.file.declarationAt(marked).stream()
            .flatMap(struct -> struct.descendants(MemberContext.class))
            .filter(each -> each.children().anyMatch(part -> part.rule().matches("field|reserved")))
            .filter(each -> text.offset(each.range().getStart()) < limit)
            .toList();
    if (fields.isEmpty()) {
      return Optional.empty();
    }
    Range last = fields.get(fields.size() - 1).range();
    int lineEnd = text.lineEnd(last.getEnd().getLine());
    int end = text.offset(last.getEnd());
    boolean endsLine = text.text.substring(end, lineEnd).matches("\\s*(//.*)?");
    String indent =
        text.slice(new Range(new Position(last.getStart().getLine(), 0), last.getStart()))
            .replaceFirst("\\S.*", "");
    int at = endsLine ? lineEnd : end;
    String gap = endsLine ? "\n" + indent : " ";
    return Optional.of(new Fix("Add " + statement, text.edit(at, at, gap + statement)));
  }

  /** Errors that this one hid may come to light, but no new syntax error or unknown name. */
  private boolean cures(TextEdit edit, Diagnostic diagnostic) {
    EditorText edited = new EditorText(scope.file.written.after(List.of(edit)));
    List<Diagnostic> before = scope.compilation().diagnostics();
    List<Diagnostic> after = scope.compile(edited).diagnostics();
    Predicate<Diagnostic> alike = other -> other.code() == diagnostic.code();
    Predicate<Diagnostic> syntax = other -> other.code() == Code.SYNTAX;
    Predicate<Diagnostic> unknownInEdit =
        other ->
            other.code().id().startsWith("unknown")
                && other.line() == edit.getRange().getStart().getLine() + 1
                && diagnostic.code() != Code.SYNTAX;
    return count(after, alike) < count(before, alike)
        && count(after, syntax) <= count(before, syntax)
        && count(after, unknownInEdit) <= count(before, unknownInEdit);
  }

  private static long count(List<Diagnostic> diagnostics, Predicate<Diagnostic> test) {
    return diagnostics.stream().filter(test).count();
  }
}
