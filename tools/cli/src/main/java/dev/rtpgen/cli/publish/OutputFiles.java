package dev.rtpgen.cli.publish;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes files so that a full disk or an interruption cannot destroy the old content. */
final class OutputFiles {
  private OutputFiles() {}

  /** Makes missing folders. An existing file keeps its permissions, and a link stays a link. */
  static void replace(Path file, byte[] content) throws IOException {
    if (!Files.isRegularFile(file)) {
      Path folder = file.toAbsolutePath().getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Files.write(file, content);
      return;
    }
    Path real = file.toRealPath();
    Path next = Files.createTempFile(real.getParent(), ".rtpgen", ".tmp");
    try {
      Files.copy(real, next, COPY_ATTRIBUTES, REPLACE_EXISTING);
      Files.write(next, content);
      Files.move(next, real, ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(next);
    }
  }
}
