package dev.rtpgen.testing;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.opentest4j.TestAbortedException;

/** Things outside the repository. A missing one skips the test, or fails it when CI=true. */
public final class Needs {
  private Needs() {}

  /** A file or folder of the corpus, such as {@code captures/sip-pcmu.pcap}. */
  public static Path corpus(String relative) {
    String corpus = System.getenv("RTPGEN_CORPUS");
    if (corpus == null || corpus.isEmpty()) {
      throw missing("RTPGEN_CORPUS is not set");
    }
    Path path = Repository.root().resolve(corpus).resolve(relative).normalize();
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
