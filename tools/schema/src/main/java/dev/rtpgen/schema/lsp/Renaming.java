package dev.rtpgen.schema.lsp;

import dev.rtpgen.dsl.diagnostic.Diagnostic;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;

/** Renames a declaration in every file that uses it, or says why that cannot be done. */
record Renaming(NameResolver resolver) {
  /** The declaration that a name means, if it can be renamed. */
  TreeNode target(TreeNode name) {
    TreeNode declaration =
        resolver
            .declarationOf(name)
            .orElseThrow(() -> refusal(name.text() + " is not declared in a schema"));
    if (declaration.file().packed) {
      throw refusal(name.text() + " is declared in a jar, which cannot be edited");
    }
    return declaration;
  }

  Map<Path, List<TextEdit>> edits(TreeNode name, String newName) {
    if (!newName.matches("[A-Za-z_]\\w*")) {
      throw refusal(newName + " is not a name: use letters, digits and _");
    }
    Workspace workspace = resolver.workspace();
    Map<Path, List<TextEdit>> edits = new LinkedHashMap<>();
    Map<Path, String> texts = new HashMap<>();
    for (TreeNode use : resolver.usesOf(target(name), name.file())) {
      if (use.file().packed) {
        continue;
      }
      // The name of "max-bitrate" goes before the string, so the SDP parameter stays as it is.
      String written = use.isQuoted() ? newName + " " + use.context().getText() : newName;
      List<TextEdit> inFile = edits.computeIfAbsent(use.file().path, path -> new ArrayList<>());
      inFile.add(new TextEdit(use.range(), written));
      texts.put(use.file().path, use.file().written.after(inFile));
    }
    for (Path file : edits.keySet()) {
      List<Diagnostic> fresh = new ArrayList<>(workspace.errorsWith(texts, file));
      for (Diagnostic old : workspace.scope(file).diagnostics()) {
        fresh.removeIf(error -> error.code() == old.code() && error.line() == old.line());
      }
      if (!fresh.isEmpty()) {
        Diagnostic first = fresh.get(0);
        throw refusal("this would cause an error in " + first.span() + ": " + first.message());
      }
    }
    return edits;
  }

  static ResponseErrorException refusal(String reason) {
    return new ResponseErrorException(
        new ResponseError(ResponseErrorCode.RequestFailed, reason, null));
  }
}
