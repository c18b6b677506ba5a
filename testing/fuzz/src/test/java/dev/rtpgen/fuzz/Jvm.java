package dev.rtpgen.fuzz;

import java.nio.file.Path;
import java.util.List;

/** Starts a class of the tests' class path in a JVM of its own. */
final class Jvm {
  private Jvm() {}

  static List<String> command(String option, String mainClass) {
    return List.of(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        option,
        "-XX:+UseSerialGC",
        "-XX:TieredStopAtLevel=1",
        "-cp",
        System.getProperty("java.class.path"),
        mainClass);
  }
}
