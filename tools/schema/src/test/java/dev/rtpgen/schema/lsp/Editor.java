package dev.rtpgen.schema.lsp;

import dev.rtpgen.dsl.SchemaLibrary;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.LanguageClient;

/** A stand-in for an editor, with one current file. A {@code ^} in a text is the cursor. */
final class Editor implements AutoCloseable {
  final DocumentService server;
  TextDocumentIdentifier document;
  Position cursor = new Position(0, 0);
  private EditorText text;
  private final Map<String, List<String>> diagnostics = new HashMap<>();

  Editor(Path folder, Path cache) {
    Workspace workspace = new Workspace(SchemaLibrary.EMPTY, cache);
    workspace.folders.add(folder);
    server = new DocumentService(workspace);
    server.connect(
        (LanguageClient)
            java.lang.reflect.Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {LanguageClient.class},
                (proxy, method, arguments) -> {
                  PublishDiagnosticsParams found = (PublishDiagnosticsParams) arguments[0];
                  return diagnostics.put(
                      found.getUri(),
                      found.getDiagnostics().stream()
                          .map(d -> place(d.getRange()) + " " + d.getCode().get())
                          .toList());
                }));
  }

  static String place(Range range) {
    return range.getStart().getLine() + ":" + range.getStart().getCharacter();
  }

  Editor open(Path file, String marked) {
    text = new EditorText(marked.replace("^", ""));
    cursor = text.position(Math.max(0, marked.indexOf('^')));
    document = new TextDocumentIdentifier(file.toUri().toString());
    server.didOpen(
        new DidOpenTextDocumentParams(
            new TextDocumentItem(document.getUri(), "rtpdl", 1, text.text)));
    return this;
  }

  List<String> diagnostics() {
    return server.answer(() -> diagnostics.remove(document.getUri())).join();
  }

  String hover() {
    Hover hover = server.hover(new HoverParams(document, cursor)).join();
    return hover == null ? "" : hover.getContents().getRight().getValue();
  }

  List<String> hints() {
    return server
        .inlayHint(new InlayHintParams(document, text.range(0, text.text.length())))
        .join()
        .stream()
        .map(hint -> hint.getPosition().getLine() + " " + hint.getLabel().getLeft())
        .toList();
  }

  List<CompletionItem> items() {
    return server.completion(new CompletionParams(document, cursor)).join().getLeft();
  }

  List<String> completions() {
    return items().stream().map(CompletionItem::getLabel).toList();
  }

  List<? extends Location> definition() {
    return server.definition(new DefinitionParams(document, cursor)).join().getLeft();
  }

  List<DocumentSymbol> outline() {
    return server.documentSymbol(new DocumentSymbolParams(document)).join().stream()
        .map(Either::getRight)
        .toList();
  }

  /** The text after each code action, by its title. */
  Map<String, String> fixes() {
    CodeActionParams all =
        new CodeActionParams(
            document, text.range(0, text.text.length()), new CodeActionContext(List.of()));
    return server.codeAction(all).join().stream()
        .map(Either::getRight)
        .collect(
            Collectors.toMap(CodeAction::getTitle, action -> after(action.getEdit()), (a, b) -> a));
  }

  WorkspaceEdit rename(String name) {
    return server.rename(new RenameParams(document, cursor, name)).join();
  }

  String after(WorkspaceEdit edit) {
    return text.after(edit.getChanges().get(document.getUri()));
  }

  @Override
  public void close() {
    server.close();
  }
}
