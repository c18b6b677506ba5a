package dev.rtpgen.it;

import static com.google.common.truth.Truth.assertWithMessage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.maven.shared.invoker.DefaultInvocationRequest;
import org.apache.maven.shared.invoker.DefaultInvoker;
import org.apache.maven.shared.invoker.InvocationRequest;
import org.apache.maven.shared.invoker.InvocationResult;
import org.apache.maven.shared.invoker.MavenInvocationException;

/** Runs Maven on one JDK, with a local repository that holds the artifacts of this build. */
record Maven(Path jdk) {
  static final String QUICK_JVM = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";
  static final String VERSION = System.getProperty("rtpgen.version");
  static final Path REPOSITORY = Path.of(System.getProperty("it.repository"));
  static final Path CACHE = Path.of(System.getProperty("it.cache"));

  private static final int TIMEOUT_SECONDS = 300;

  /** What the outer build has downloaded is copied from its repository. */
  private static final String SETTINGS =
      """
      <settings><profiles><profile>
        <activation><activeByDefault>true</activeByDefault></activation>
        <repositories><repository>SOURCE</repository></repositories>
        <pluginRepositories><pluginRepository>SOURCE</pluginRepository></pluginRepositories>
      </profile></profiles></settings>
      """
          .replace(
              "SOURCE",
              "<id>cache</id><url>"
                  + CACHE.toUri()
                  + "</url><releases><checksumPolicy>ignore</checksumPolicy></releases>");

  /** A file of rtpgen in that repository, such as {@code artifact("core", ".jar")}. */
  static Path artifact(String name, String suffix) {
    String id = "rtpgen-" + name;
    return REPOSITORY.resolve(Path.of("dev/rtpgen", id, VERSION, id + "-" + VERSION + suffix));
  }

  /** Returns the log of a build that must pass. */
  String passes(Project project, String... arguments) throws Exception {
    return run(project, true, arguments);
  }

  /** Returns the log of a build that must fail. */
  String fails(Project project, String... arguments) throws Exception {
    return run(project, false, arguments);
  }

  private String run(Project project, boolean passes, String... arguments)
      throws IOException, MavenInvocationException {
    Path settings = Files.writeString(REPOSITORY.resolveSibling("settings.xml"), SETTINGS);
    List<String> log = Collections.synchronizedList(new ArrayList<>());
    InvocationRequest request =
        new DefaultInvocationRequest()
            .setBaseDirectory(project.folder().toFile())
            .setJavaHome(jdk.toFile())
            .setLocalRepositoryDirectory(REPOSITORY.toFile())
            .setGlobalSettingsFile(settings.toFile())
            .setMavenOpts(QUICK_JVM)
            .setBatchMode(true)
            .setShowVersion(true)
            .setNoTransferProgress(true)
            .setOutputHandler(log::add)
            .setErrorHandler(log::add)
            .addArg("-DargLine=" + QUICK_JVM)
            .addArgs(List.of(arguments));
    request.setTimeoutInSeconds(TIMEOUT_SECONDS);
    InvocationResult result = new DefaultInvoker().execute(request);
    String text = String.join("\n", log);
    assertWithMessage(text).that(result.getExecutionException()).isNull();
    assertWithMessage(text).that(result.getExitCode() == 0).isEqualTo(passes);
    return text;
  }
}
