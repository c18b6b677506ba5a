package dev.rtpgen.cli.stream;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.cli.Main;
import dev.rtpgen.testing.Needs;
import dev.rtpgen.testing.Run;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A process that a test starts, with its output in files. Closing it kills it. */
public final class Child implements AutoCloseable {
  public interface Condition {
    boolean holds() throws IOException;
  }

  private static final int PATIENCE_SECONDS = 40;

  public final Process process;
  public final Path out;
  private final Path err;

  public Child(Path folder, Map<String, String> environment, List<String> command)
      throws IOException {
    out = Files.createTempFile(folder, "child", ".out");
    err = Files.createTempFile(folder, "child", ".err");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().putAll(environment);
    process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
  }

  /** The command line of rtpgen, with words that hold no space. */
  public static Child rtpgen(Path folder, String words) throws IOException {
    return new Child(folder, Map.of(), java(Main.class, words));
  }

  public static List<String> java(Class<?> main, String words) {
    String path = System.getProperty("java.class.path");
    return Stream.concat(
            Stream.of(
                Run.JAVA,
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                path,
                main.getName()),
            Stream.of(words.split(" ")))
        .toList();
  }

  /** The command in a new network namespace that has only loopback, after the set-up. */
  public static List<String> inNamespace(String setUp, List<String> command) {
    Needs.program("ip");
    String unshare = Needs.program("unshare").toString();
    String flags = System.getProperty("user.name").equals("root") ? "-n" : "-rn";
    if (Run.of(new ProcessBuilder(unshare, flags, "true")).status() != 0) {
      throw Needs.missing("this user cannot make a network namespace");
    }
    String script = "set -e; ip link set lo up; " + setUp + "\nexec \"$@\"";
    List<String> all = new ArrayList<>(List.of(unshare, flags, "sh", "-c", script, "sh"));
    all.addAll(command);
    return all;
  }

  /** Runs a sample of the manual to its end, in a namespace, since the samples name fixed ports. */
  public static void runSample(Path folder, String... command)
      throws IOException, InterruptedException {
    String path = folder + File.pathSeparator + System.getProperty("java.class.path");
    Map<String, String> environment =
        Map.of("CLASSPATH", path, "JDK_JAVA_OPTIONS", "-ea -XX:TieredStopAtLevel=1");
    try (Child child = new Child(folder, environment, inNamespace("", List.of(command)))) {
      child.expectExit(0);
    }
  }

  public String out() throws IOException {
    return new String(Files.readAllBytes(out), StandardCharsets.UTF_8);
  }

  public String err() throws IOException {
    return Files.readString(err);
  }

  public void await(Condition condition) throws IOException, InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    for (boolean alive = true; !condition.holds(); alive = process.isAlive()) {
      assertWithMessage("%s%s", out(), err()).that(alive && System.nanoTime() < deadline).isTrue();
      Thread.sleep(10);
    }
  }

  /** Waits until {@code receive} listens, and gives its address. */
  public String address() throws IOException, InterruptedException {
    Pattern listening = Pattern.compile("listening for \\S+ on (\\S+)\n");
    await(() -> listening.matcher(err()).find());
    Matcher found = listening.matcher(err());
    return found.find() ? found.group(1) : "";
  }

  public void expectExit(int status) throws IOException, InterruptedException {
    boolean ended = process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS);
    assertWithMessage("%s", err()).that(ended ? process.exitValue() : null).isEqualTo(status);
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().onExit().join();
  }
}
