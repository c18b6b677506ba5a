package dev.rtpgen.cli;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import dev.rtpgen.analysis.print.TerminalText;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a command from destroying files. Name every input and output before opening any: an output
 * that is also an input or another output is refused. {@link #close} says which existing files were
 * replaced, whoever wrote them.
 *
 * <p>A role is what the user calls the file, such as {@code --out} or {@code the capture}. A null
 * file is an option that was not given. Devices and pipes never clash.
 */
public final class Outputs implements AutoCloseable {
  private static final int MOST_LINKS = 40;

  private record Use(String role, Path file, boolean written) {}

  private final PrintWriter err;
  private final List<Use> uses = new ArrayList<>();
  private final Map<Path, String> existing = new LinkedHashMap<>();

  /** Reports replaced files on {@code err}. */
  public Outputs(PrintWriter err) {
    this.err = err;
  }

  /** Names a file that is read. {@code -} is whatever file standard input comes from. */
  public Outputs input(String role, @Nullable Path file) {
    boolean standard = file != null && file.toString().equals("-");
    return use(role, standard ? Path.of("/dev/stdin") : file, false);
  }

  /** Names files that are read. */
  public Outputs inputs(String role, Collection<Path> files) {
    files.forEach(file -> input(role, file));
    return this;
  }

  /** Names the schemas that are read; a folder stands for the schemas in it. */
  public Outputs schemas(List<Path> paths) {
    return inputs("the schema", SchemaFiles.expand(paths));
  }

  /** Names a file that will be created or replaced. */
  public Outputs output(String role, @Nullable Path file) {
    if (file != null && Files.isRegularFile(file) && file.toFile().length() > 0) {
      existing.put(file, version(file));
    }
    return appended(role, file);
  }

  /** Names a file that will be added to, so that it is never reported as replaced. */
  public Outputs appended(String role, @Nullable Path file) {
    return use(role, file, true);
  }

  private Outputs use(String role, @Nullable Path file, boolean written) {
    if (file == null || (Files.exists(file) && !Files.isRegularFile(file))) {
      return this;
    }
    Use use = new Use(role, file, written);
    for (Use earlier : uses) {
      if ((written || earlier.written) && sameFile(file, earlier.file)) {
        Use output = written ? use : earlier;
        Use other = written ? earlier : use;
        throw CommandFailure.usage(
            "%s %s is the same file as %s %s, and would overwrite it; give %s another file"
                .formatted(output.role, output.file, other.role, other.file, output.role));
      }
    }
    uses.add(use);
    return this;
  }

  /**
   * Writes a whole file, so that a full disk or an interruption cannot destroy the old content.
   * Missing folders are made, permissions and links are kept, and a file that is already right is
   * left alone.
   */
  public static void write(Path file, byte[] content) {
    try {
      if (!Files.isRegularFile(file)) {
        Path folder = file.toAbsolutePath().getParent();
        if (folder != null && !Files.isDirectory(folder)) {
          Files.createDirectories(folder);
        }
        Files.write(file, content);
      } else if (Files.size(file) != content.length
          || !Arrays.equals(Files.readAllBytes(file), content)) {
        replace(file.toRealPath(), content);
      }
    } catch (IOException e) {
      throw CommandFailure.cannotWrite(file, e);
    }
  }

  private static void replace(Path file, byte[] content) throws IOException {
    Path next = Files.createTempFile(file.getParent(), ".rtpgen", ".tmp");
    try {
      Files.copy(file, next, COPY_ATTRIBUTES, REPLACE_EXISTING);
      Files.write(next, content);
      Files.move(next, file, ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(next);
    }
  }

  /** Says which of the outputs held something before, and have changed. */
  @Override
  public void close() {
    existing.forEach(
        (file, before) -> {
          if (!before.equals(version(file))) {
            err.println("rtpgen: replaced the existing " + TerminalText.safe(file.toString()));
          }
        });
    existing.clear();
  }

  private static String version(Path file) {
    try {
      BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
      return now.fileKey() + " " + now.size() + " " + now.lastModifiedTime();
    } catch (IOException e) {
      return "";
    }
  }

  private static boolean sameFile(Path a, Path b) {
    try {
      return (Files.exists(a) && Files.exists(b))
          ? Files.isSameFile(a, b)
          : real(a, MOST_LINKS).equals(real(b, MOST_LINKS));
    } catch (IOException e) {
      // Opening the file will fail too, and say why.
      return false;
    }
  }

  /** Where a file is, or would be created, with every link followed. */
  private static Path real(Path file, int links) throws IOException {
    Path path = file.toAbsolutePath();
    if (Files.exists(path) || path.getParent() == null) {
      return path.toRealPath();
    } else if (Files.isSymbolicLink(path) && links > 0) {
      return real(path.resolveSibling(Files.readSymbolicLink(path)), links - 1);
    }
    Path place =
        real(Objects.requireNonNull(path.getParent()), links)
            .resolve(path.getFileName())
            .normalize();
    return Files.exists(place) ? place.toRealPath() : place;
  }
}
