package dev.rtpgen.schema.lsp;

import dev.rtpgen.dsl.diagnostic.Diagnostic;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.PrepareRenameDefaultBehavior;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.PrepareRenameResult;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Either3;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.jspecify.annotations.Nullable;

/** Takes the editor's changes and requests, in their order, on one thread. */
final class DocumentService implements TextDocumentService {
  private final ExecutorService thread = Executors.newSingleThreadExecutor(DocumentService::daemon);
  private final AtomicInteger changes = new AtomicInteger();
  private final Workspace workspace;
  private final NameResolver resolver;

  /** An editor knows a file only by its own spelling of the address. */
  private final Map<Path, String> uris = new HashMap<>();

  private @Nullable LanguageClient client;

  DocumentService(Workspace workspace) {
    this.workspace = workspace;
    resolver = new NameResolver(workspace);
  }

  static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "rtpgen-lsp");
    thread.setDaemon(true);
    return thread;
  }

  void connect(LanguageClient editor) {
    client = editor;
  }

  /** Ends when what has been asked is answered. */
  void close() {
    answer(() -> true).join();
    thread.shutdownNow();
  }

  <T> CompletableFuture<T> answer(Supplier<T> work) {
    return CompletableFuture.supplyAsync(work, thread);
  }

  /** A buffer that has no file gets a folder of its own, which does not exist. */
  Path path(String uri) {
    Path path =
        uri.startsWith("file:")
            ? Path.of(URI.create(uri.replace(" ", "%20").replace("[", "%5B").replace("]", "%5D")))
                .normalize()
            : Path.of("/unsaved", Integer.toHexString(uri.hashCode()), "untitled.rtpdl")
                .toAbsolutePath();
    uris.put(path, uri);
    return path;
  }

  private String uri(Path path) {
    return uris.getOrDefault(path, path.toUri().toString());
  }

  private FileScope scope(TextDocumentIdentifier document) {
    return workspace.scope(path(document.getUri()));
  }

  /** Makes a change, then checks every open file, that one first; but a later change ends this. */
  void change(@Nullable String uri, Runnable change) {
    int number = changes.incrementAndGet();
    thread.execute(
        () -> {
          change.run();
          Stream.concat(Stream.ofNullable(uri).map(this::path), workspace.openFiles().stream())
              .distinct()
              .filter(workspace.openFiles()::contains)
              .takeWhile(file -> changes.get() == number)
              .forEachOrdered(file -> publish(file, workspace.scope(file).diagnostics()));
        });
  }

  private void publish(Path file, List<Diagnostic> diagnostics) {
    var shown = diagnostics.stream().map(each -> shown(each, workspace.file(file))).toList();
    Objects.requireNonNull(client)
        .publishDiagnostics(new PublishDiagnosticsParams(uri(file), shown));
  }

  private static org.eclipse.lsp4j.Diagnostic shown(Diagnostic diagnostic, ParsedFile file) {
    boolean here = file.has(diagnostic);
    return new org.eclipse.lsp4j.Diagnostic(
        here
            ? file.written.range(diagnostic.span())
            : file.written.range(0, file.written.lineEnd(0)),
        (here ? "" : "in " + diagnostic.span() + ": ")
            + diagnostic.message()
            + (diagnostic.fix() == null ? "" : "\nfix: " + diagnostic.fix()),
        diagnostic.isError() ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
        "rtpgen",
        diagnostic.code().id());
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams params) {
    String uri = params.getTextDocument().getUri();
    change(uri, () -> workspace.open(path(uri), params.getTextDocument().getText()));
  }

  @Override
  public void didChange(DidChangeTextDocumentParams params) {
    String uri = params.getTextDocument().getUri();
    change(uri, () -> params.getContentChanges().forEach(edit -> apply(edit, path(uri))));
  }

  private void apply(TextDocumentContentChangeEvent edit, Path file) {
    EditorText text = new EditorText(workspace.text(file));
    Range range = Objects.requireNonNullElse(edit.getRange(), text.range(0, text.text.length()));
    workspace.set(file, text.after(List.of(new TextEdit(range, edit.getText()))));
  }

  @Override
  public void didClose(DidCloseTextDocumentParams params) {
    change(
        null,
        () -> {
          Path file = path(params.getTextDocument().getUri());
          workspace.set(file, null);
          publish(file, List.of());
        });
  }

  @Override
  public void didSave(DidSaveTextDocumentParams params) {
    change(params.getTextDocument().getUri(), workspace::rescan);
  }

  @Override
  public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams params) {
    return answer(() -> actions(scope(params.getTextDocument()), params.getRange()));
  }

  private List<Either<Command, CodeAction>> actions(FileScope scope, Range range) {
    List<Either<Command, CodeAction>> actions = new ArrayList<>();
    for (Diagnostic diagnostic : scope.diagnostics()) {
      int line = diagnostic.line() - 1;
      if (scope.file.has(diagnostic)
          && line >= range.getStart().getLine()
          && line <= range.getEnd().getLine()) {
        for (QuickFixes.Fix fix : new QuickFixes(scope).of(diagnostic)) {
          CodeAction action = new CodeAction(fix.title());
          action.setKind(CodeActionKind.QuickFix);
          action.setDiagnostics(List.of(shown(diagnostic, scope.file)));
          action.setEdit(new WorkspaceEdit(Map.of(uri(scope.file.path), List.of(fix.edit()))));
          actions.add(Either.forRight(action));
        }
      }
    }
    return actions;
  }

  @Override
  public CompletableFuture<List<InlayHint>> inlayHint(InlayHintParams params) {
    return answer(() -> new Hovers(scope(params.getTextDocument())).offsets(params.getRange()));
  }

  private Optional<TreeNode> nameAt(TextDocumentPositionParams params) {
    return scope(params.getTextDocument()).file.nameAt(params.getPosition());
  }

  private Optional<TreeNode> declarationAt(TextDocumentPositionParams params) {
    return nameAt(params).flatMap(resolver::declarationOf);
  }

  @Override
  public CompletableFuture<@Nullable Hover> hover(HoverParams params) {
    return this.<@Nullable Hover>answer(
        () ->
            declarationAt(params)
                .map(name -> new Hovers(scope(params.getTextDocument())).describe(name))
                .map(text -> new Hover(new MarkupContent(MarkupKind.MARKDOWN, text)))
                .orElse(null));
  }

  @Override
  public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(
      CompletionParams params) {
    return answer(
        () ->
            Either.forLeft(
                new Completions(resolver, scope(params.getTextDocument()))
                    .at(params.getPosition())));
  }

  private Location location(TreeNode name) {
    workspace.makeVisible(name.file());
    return new Location(uri(name.file().path), name.range());
  }

  @Override
  public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>>
      definition(DefinitionParams params) {
    return answer(
        () -> Either.forLeft(declarationAt(params).map(this::location).stream().toList()));
  }

  @Override
  public CompletableFuture<List<? extends Location>> references(ReferenceParams params) {
    return answer(
        () ->
            declarationAt(params).stream()
                .flatMap(
                    name -> resolver.usesOf(name, scope(params.getTextDocument()).file).stream())
                .filter(use -> params.getContext().isIncludeDeclaration() || !use.declares())
                .map(this::location)
                .toList());
  }

  private TreeNode nameToRename(TextDocumentPositionParams params) {
    return nameAt(params).orElseThrow(() -> Renaming.refusal("there is no name here"));
  }

  @Override
  public CompletableFuture<Either3<Range, PrepareRenameResult, PrepareRenameDefaultBehavior>>
      prepareRename(PrepareRenameParams params) {
    return answer(
        () -> {
          TreeNode name = nameToRename(params);
          return Either3.forSecond(
              new PrepareRenameResult(name.range(), new Renaming(resolver).target(name).text()));
        });
  }

  @Override
  public CompletableFuture<WorkspaceEdit> rename(RenameParams params) {
    return answer(
        () -> {
          workspace.rescan();
          WorkspaceEdit result = new WorkspaceEdit();
          new Renaming(resolver)
              .edits(nameToRename(params), params.getNewName())
              .forEach((file, edits) -> result.getChanges().put(uri(file), edits));
          return result;
        });
  }

  @Override
  @SuppressWarnings("deprecation") // The protocol's result type names its older form too.
  public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
      DocumentSymbolParams params) {
    return answer(
        () ->
            Outline.of(scope(params.getTextDocument()).file).stream()
                .map(Either::<SymbolInformation, DocumentSymbol>forRight)
                .toList());
  }

  @Override
  public CompletableFuture<List<? extends TextEdit>> formatting(DocumentFormattingParams params) {
    return answer(() -> scope(params.getTextDocument()).file.written.formatting());
  }
}
