package dev.rtpgen.fuzz;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.testing.Repository;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Runs Jazzer in a process of its own. */
class JazzerTest {
  private static final Pattern EXECUTIONS = Pattern.compile("number_of_executed_units: (\\d+)");

  /**
   * These look for injection into SQL, LDAP and the like, and slow every pattern, reflective call
   * and file operation. Jazzer takes no wildcard here. Those for commands and sockets stay on.
   */
  private static final String UNUSED_SANITIZERS =
      Stream.of(
              ("BigDecimal ClojureLangHooks Deserialization ExpressionLanguageInjection"
                      + " FilePathTraversal LdapInjection NamingContextLookup ReflectiveCall"
                      + " RegexInjection RegexRoadblocks ScriptEngineInjection SqlInjection"
                      + " TemplateInjection UnsafeSanitizer XPathInjection XmlParserSsrfGuidance")
                  .split(" ", -1))
          .map(name -> "com.code_intelligence.jazzer.sanitizers." + name)
          .collect(Collectors.joining(File.pathSeparator));

  /** One target that starts quickly; {@link SeededRunTest} runs them all. */
  @Test
  void shortRun(@TempDir Path folder) throws Exception {
    long executions = fuzz(folder, "capture", "-seed=1", "-runs=5000");
    assertThat(executions).isAtLeast(5000);
    String log = new String(Files.readAllBytes(folder.resolve("log")), StandardCharsets.UTF_8);
    assertThat(log).containsMatch("hooks from .*OsCommandInjection");
    assertThat(log).doesNotContainMatch("hooks from .*Regex");
  }

  /** What {@code testing/fuzz/run} starts. The inputs that it finds stay for the next run. */
  @Test
  @EnabledIfSystemProperty(named = "rtpgen.fuzz.target", matches = ".+")
  void longRun() throws Exception {
    String name = System.getProperty("rtpgen.fuzz.target");
    Path folder = Repository.root().resolve("testing/fuzz/target/fuzz").resolve(name);
    String time = "-max_total_time=" + Integer.getInteger("rtpgen.fuzz.seconds", 60);
    System.out.println(name + ": " + fuzz(folder, name, time) + " executions");
  }

  private static long fuzz(Path folder, String name, String... options)
      throws IOException, InterruptedException {
    Target target = Targets.named(name);
    Path inputs = Files.createDirectories(folder.resolve("inputs"));
    List<byte[]> seeds = target.seeds();
    for (int i = 0; i < seeds.size(); i++) {
      Files.write(inputs.resolve("seed-" + i), seeds.get(i));
    }
    List<String> command =
        new ArrayList<>(Jvm.command("-Xmx256m", "com.code_intelligence.jazzer.Jazzer"));
    command.addAll(
        List.of(
            "--target_class=" + JazzerEntry.class.getName(),
            "--target_args=" + name,
            "--instrumentation_includes=" + target.instrumented(),
            "--custom_hook_includes=" + target.instrumented(),
            "--disabled_hooks=" + UNUSED_SANITIZERS,
            "--trace=" + (target.isSlow() ? "cov" : "cov:cmp"),
            "-max_len=" + target.longestInput(),
            "-timeout=60",
            "-print_final_stats=1"));
    if (!target.words().isEmpty()) {
      List<String> quoted =
          target.words().stream().map(word -> '"' + word.replace("\"", "\\\"") + '"').toList();
      command.add("-dict=" + Files.write(folder.resolve("words"), quoted));
    }
    command.addAll(List.of(options));
    command.add(inputs.toString());
    Path log = folder.resolve("log");
    int status =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start()
            .waitFor();
    String text = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
    String end = text.substring(Math.max(0, text.length() - 6000));
    assertWithMessage("%s ends with:\n%s", log, end).that(status).isEqualTo(0);
    Matcher executions = EXECUTIONS.matcher(text);
    assertWithMessage(end).that(executions.find()).isTrue();
    return Long.parseLong(executions.group(1));
  }
}
