package dev.rtpgen.schema.lsp;

import dev.rtpgen.dsl.SchemaLibrary;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.RenameOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;

/** The Language Server Protocol's session: its start, its end, and what the server can do. */
public final class SchemaServer implements LanguageServer {
  private final Workspace workspace;
  private final DocumentService documents;
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
  private volatile boolean shutDown;

  SchemaServer(SchemaLibrary library, Path cache) {
    workspace = new Workspace(library, cache.toAbsolutePath().normalize());
    documents = new DocumentService(workspace);
  }

  /**
   * Serves one editor until it says exit, or closes the stream.
   *
   * @param library the packages that every schema can import
   * @param cache a folder for copies of the schemas in jars, so that the editor can open them
   * @return whether the editor asked for a shutdown first, as it should
   */
  public static boolean serve(InputStream in, OutputStream out, SchemaLibrary library, Path cache) {
    SchemaServer server = new SchemaServer(library, cache);
    ExecutorService threads = Executors.newCachedThreadPool(DocumentService::daemon);
    try {
      Launcher<LanguageClient> launcher =
          LSPLauncher.createServerLauncher(server, in, out, threads, null);
      server.documents.connect(launcher.getRemoteProxy());
      Future<Void> listening = launcher.startListening();
      threads.execute(
          () -> {
            try {
              listening.get();
            } catch (InterruptedException | ExecutionException e) {
              // Either way, no more will be read.
            }
            server.exit();
          });
      return server.ended.join();
    } finally {
      server.documents.close();
      threads.shutdownNow();
    }
  }

  @Override
  @SuppressWarnings("deprecation") // Older editors give only rootUri.
  public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
    ServerCapabilities can = new ServerCapabilities();
    TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
    sync.setOpenClose(true);
    sync.setChange(TextDocumentSyncKind.Incremental);
    sync.setSave(true);
    can.setTextDocumentSync(sync);
    can.setCodeActionProvider(true);
    can.setInlayHintProvider(true);
    can.setHoverProvider(true);
    can.setCompletionProvider(new CompletionOptions(false, List.of(".")));
    can.setDefinitionProvider(true);
    can.setReferencesProvider(true);
    can.setRenameProvider(new RenameOptions(true));
    can.setDocumentSymbolProvider(true);
    can.setDocumentFormattingProvider(true);
    return documents.answer(
        () -> {
          Stream<String> folders =
              Stream.ofNullable(params.getWorkspaceFolders())
                  .flatMap(List::stream)
                  .map(WorkspaceFolder::getUri);
          Stream.concat(folders, Stream.ofNullable(params.getRootUri()))
              .map(documents::path)
              .forEach(workspace.folders::add);
          return new InitializeResult(can, new ServerInfo("rtpgen"));
        });
  }

  @Override
  public CompletableFuture<Object> shutdown() {
    shutDown = true;
    return documents.answer(() -> true).thenApply(done -> null);
  }

  @Override
  public void exit() {
    ended.complete(shutDown);
  }

  @Override
  public void setTrace(SetTraceParams params) {}

  @Override
  public TextDocumentService getTextDocumentService() {
    return documents;
  }

  @Override
  public WorkspaceService getWorkspaceService() {
    return new WorkspaceService() {
      @Override
      public void didChangeConfiguration(DidChangeConfigurationParams params) {}

      @Override
      public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
        documents.change(null, workspace::rescan);
      }
    };
  }
}
