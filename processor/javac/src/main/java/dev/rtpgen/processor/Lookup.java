package dev.rtpgen.processor;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import javax.annotation.processing.Filer;
import javax.tools.FileObject;
import javax.tools.StandardLocation;

/** Asks the compiler for files, and works out which jar or folder they are in. */
record Lookup(Filer filer) {
  /** The content of a file; empty if the location has none that can be read. */
  Optional<byte[]> read(StandardLocation location, String path) {
    try (InputStream in = filer.getResource(location, "", path).openInputStream()) {
      return Optional.of(in.readAllBytes());
    } catch (IOException | IllegalArgumentException | IllegalStateException absent) {
      return Optional.empty();
    }
  }

  /** The first jar or folder of the class path that has a file. */
  Optional<Path> onClassPath(String path) {
    return holder(StandardLocation.CLASS_PATH, "", path);
  }

  /** A module's jar or folder, if it is on the module path and has a file. */
  Optional<Path> inModule(String module, String path) {
    return holder(StandardLocation.MODULE_PATH, module + "/", path);
  }

  /** The folder that the compiler writes to, where an earlier build's files lie. */
  Optional<Path> output() {
    return holder(StandardLocation.CLASS_OUTPUT, "", "rtpgen");
  }

  boolean isOutput(Path holder) {
    Optional<Path> output = output();
    try {
      return output.isPresent() && Files.isSameFile(output.get(), holder);
    } catch (IOException notCreatedYet) {
      return false;
    }
  }

  private Optional<Path> holder(StandardLocation location, String module, String path) {
    FileObject file;
    try {
      file = filer.getResource(location, module, path);
    } catch (IOException | RuntimeException absent) {
      // Asked about a module that is elsewhere, such as the one being compiled, javac dereferences
      // null.

      return Optional.empty();
    }
    String uri = file.toUri().toString();
    if (uri.startsWith("jar:file:")) {
      return Optional.of(
          Path.of(URI.create(uri.substring("jar:".length(), uri.lastIndexOf("!/")))));
    } else if (!uri.startsWith("file:")) {
      return Optional.empty();
    }
    String up = "../".repeat(Path.of(path).getNameCount());
    return Optional.of(Path.of(file.toUri()).resolve(up).normalize());
  }
}
