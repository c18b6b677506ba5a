package dev.rtpgen.testing;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.opentest4j.TestAbortedException;

/**
 * Things outside the repository. A missing program skips the test, or fails it when CI=true. A
 * missing corpus always skips, since a clone does not come with one.
 */
public final class Needs {
  private Needs() {}

  /** The corpus's folder: the one that RTPGEN_CORPUS names, or {@code ../shared/corpus}. */
  public static Optional<Path> corpusFolder() {
    String named = System.getenv().getOrDefault("RTPGEN_CORPUS", "");
    Path folder = Repository.root().resolve(named.isEmpty() ? "../shared/corpus" : named);
    // A name that the user gave is never skipped, so that a typing mistake shows.
    return Optional.of(folder.normalize()).filter(f -> !named.isEmpty() || Files.isDirectory(f));
  }

  /** A file or folder of the corpus, such as {@code captures/sip-pcmu.pcap}. */
  public static Path corpus(String relative) {
    String reason = "there is no corpus in ../shared/corpus, and RTPGEN_CORPUS names no other";
    Path path =
        corpusFolder()
            .orElseThrow(() -> new TestAbortedException(reason))
            .resolve(relative)
            .normalize();
    if (!Files.exists(path)) {
      throw missing(path + " does not exist");
    }
    return path;
  }

  /** A file or folder that lies beside the corpus, such as {@code vectors/drafts.json}. */
  public static Path besideCorpus(String relative) {
    return corpus("../" + relative);
  }

  /** A program on the PATH. */
  public static Path program(String name) {
    return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
        .map(folder -> Path.of(folder, name))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseThrow(() -> missing(name + " is not installed"));
  }

  /** What to throw when anything else that a test needs is missing. */
  public static RuntimeException missing(String reason) {
    return "true".equals(System.getenv("CI"))
        ? new IllegalStateException(reason + ", and CI must run every test")
        : new TestAbortedException(reason);
  }
}
