package dev.rtpgen.it;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds installed JDKs. */
final class Jdks {
  private Jdks() {}

  /** The one that {@code JAVA_HOME_<version>} names, or else one in a usual place. */
  static Optional<Path> find(int version) throws IOException {
    List<Path> candidates = new ArrayList<>();
    Optional.ofNullable(System.getenv("JAVA_HOME_" + version))
        .map(Path::of)
        .ifPresent(candidates::add);
    candidates.add(Path.of(System.getProperty("java.home")));
    String home = System.getProperty("user.home");
    for (String folder :
        List.of(
            "/usr/lib/jvm",
            "/Library/Java/JavaVirtualMachines",
            home + "/.sdkman/candidates/java",
            home + "/.jdks")) {
      if (Files.isDirectory(Path.of(folder))) {
        try (Stream<Path> jdks = Files.list(Path.of(folder))) {
          jdks.sorted()
              .forEach(jdk -> candidates.addAll(List.of(jdk, jdk.resolve("Contents/Home"))));
        }
      }
    }
    Pattern wanted = Pattern.compile("(?m)^JAVA_VERSION=\"" + version + "\\b");
    for (Path jdk : candidates) {
      if (Files.exists(jdk.resolve("bin/javac"))
          && Files.exists(jdk.resolve("release"))
          && wanted.matcher(Files.readString(jdk.resolve("release"))).find()) {
        return Optional.of(jdk);
      }
    }
    return Optional.empty();
  }
}
