package dev.rtpgen.testing;

import java.io.ByteArrayOutputStream;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Compiles Java in this process, without annotation processing. */
public final class Javac {
  private Javac() {}

  /** Compiles a file against the tests' class path, into its own folder. */
  public static void compile(Path file) {
    compile(List.of("-cp", System.getProperty("java.class.path"), file.toString()));
  }

  /** Runs the compiler, and fails with its messages unless it succeeds. */
  public static void compile(List<String> arguments) {
    String[] all =
        Stream.concat(Stream.of("-proc:none"), arguments.stream()).toArray(String[]::new);
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    if (ToolProvider.getSystemJavaCompiler().run(null, messages, messages, all) != 0) {
      throw new AssertionError("javac failed:\n" + messages.toString(StandardCharsets.UTF_8));
    }
  }

  /** The jar or folder that a class came from. */
  public static String classPathOf(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
    } catch (URISyntaxException e) {
      throw new AssertionError(e);
    }
  }
}
