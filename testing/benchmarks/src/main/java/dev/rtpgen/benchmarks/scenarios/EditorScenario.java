package dev.rtpgen.benchmarks.scenarios;

import dev.rtpgen.schema.sources.SchemaPaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;

/** Types a field into the catalogue's largest schema, and times each key until its diagnostics. */
record EditorScenario(Path launcher) implements Scenario {
  private static final String TYPED = "  typed_here: u32 in 1..100;";
  private static final int WARM_ROUNDS = 4;
  private static final int TIMED_ROUNDS = 6;
  private static final double TARGET_MILLIS = 100;

  /** Hands on the server's diagnostics. */
  private record Client(BlockingQueue<List<Diagnostic>> published) implements LanguageClient {
    @Override
    public void publishDiagnostics(PublishDiagnosticsParams params) {
      published.add(params.getDiagnostics());
    }

    @Override
    public void telemetryEvent(Object event) {}

    @Override
    public void showMessage(MessageParams message) {}

    @Override
    public CompletableFuture<MessageActionItem> showMessageRequest(
        ShowMessageRequestParams message) {
      return new CompletableFuture<>();
    }

    @Override
    public void logMessage(MessageParams message) {}

    List<Diagnostic> next() throws InterruptedException {
      return Objects.requireNonNull(published.poll(10, TimeUnit.MINUTES), "the server is silent");
    }
  }

  @Override
  public List<Row> run(Path folder) throws IOException, InterruptedException {
    Path top = launcher.toAbsolutePath().resolveSibling("");
    Path largest =
        SchemaPaths.filesBelow(top.resolve("runtime/formats/src/main")).stream()
            .max(Comparator.comparingLong(file -> file.toFile().length()))
            .orElseThrow();
    Process process =
        new ProcessBuilder(launcher.toString(), "lsp")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    ExecutorService threads = Executors.newCachedThreadPool();
    try {
      Client client = new Client(new LinkedBlockingQueue<>());
      Launcher<LanguageServer> connection =
          LSPLauncher.createClientLauncher(
              client, process.getInputStream(), process.getOutputStream(), threads, null);
      Future<Void> unused = connection.startListening();
      InitializeParams start = new InitializeParams();
      start.setCapabilities(new ClientCapabilities());
      start.setWorkspaceFolders(List.of(new WorkspaceFolder(top.toUri().toString(), "rtpgen")));
      connection.getRemoteProxy().initialize(start).join();
      List<Double> millis =
          type(connection.getRemoteProxy().getTextDocumentService(), client, largest);
      double slow = millis.stream().sorted().toList().get(millis.size() * 95 / 100);
      return List.of(
          new Row(
              Row.text(
                  "A key press in %s (%d kB), until its diagnostics",
                  largest.getFileName(), Files.size(largest) / 1000),
              Row.text("%.0f ms (median)", Timed.median(millis)),
              "none",
              "",
              Row.text("95%% within %.0f ms, the slowest %.0f ms", slow, Collections.max(millis)),
              Row.verdict("95% within 100 ms", slow <= TARGET_MILLIS)));
    } finally {
      process.destroy();
      threads.shutdownNow();
    }
  }

  private static List<Double> type(TextDocumentService server, Client client, Path file)
      throws IOException, InterruptedException {
    String text = Files.readString(file);
    String uri = file.toUri().toString();
    int place = text.indexOf('\n', text.lastIndexOf("\nstruct ") + 1) + 1;
    server.didOpen(new DidOpenTextDocumentParams(new TextDocumentItem(uri, "rtpdl", 0, text)));
    if (!client.next().isEmpty()) {
      throw new IllegalStateException(file + " has diagnostics before any edit");
    }
    List<Double> millis = new ArrayList<>();
    for (int key = 0; key < (WARM_ROUNDS + TIMED_ROUNDS) * TYPED.length(); key++) {
      String typed = TYPED.substring(0, key % TYPED.length() + 1);
      String edited = text.substring(0, place) + typed + "\n" + text.substring(place);
      long start = System.nanoTime();
      server.didChange(
          new DidChangeTextDocumentParams(
              new VersionedTextDocumentIdentifier(uri, key + 1),
              List.of(new TextDocumentContentChangeEvent(edited))));
      boolean clean = client.next().isEmpty();
      millis.add((System.nanoTime() - start) / 1e6);
      if (!typed.equals(TYPED) && clean != typed.isBlank()) {
        throw new IllegalStateException("wrong diagnostics for '" + typed + "'");
      }
    }
    return millis.subList(WARM_ROUNDS * TYPED.length(), millis.size());
  }
}
