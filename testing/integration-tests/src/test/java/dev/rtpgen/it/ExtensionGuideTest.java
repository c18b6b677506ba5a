package dev.rtpgen.it;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.testing.DocSamples;
import dev.rtpgen.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the guide to adding an XR block and a header extension. */
class ExtensionGuideTest {
  private static final String GUIDE = "docs/how-to/add-an-xr-block-or-extension.md";
  private static final String SHELL =
      """
      set -e
      rtpgen() { "$JAVA" -XX:TieredStopAtLevel=1 dev.rtpgen.cli.Main "$@"; }
      """;
  private static final String BUILD =
      """
      mkdir -p com/example/gateway
      cp radio.rtpdl com/example/gateway
      echo '@dev.rtpgen.core.Schemas("radio.rtpdl") package com.example.gateway;' >package-info.java
      CLASSPATH=".:$CLASSPATH"
      "$JAVA" -XX:TieredStopAtLevel=1 com.sun.tools.javac.Main -d . package-info.java Gateway.java
      "$JAVA" com.example.gateway.Gateway
      """;

  @Test
  void theGuidePrintsWhatItSays(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("radio.rtpdl"), DocSamples.in(GUIDE, "rtpdl").get(0));
    Files.writeString(folder.resolve("offer.sdp"), DocSamples.in(GUIDE, "sdp").get(0));
    Files.writeString(folder.resolve("Gateway.java"), DocSamples.in(GUIDE, "java").get(0));
    String script = SHELL + DocSamples.in(GUIDE, "sh").get(0) + BUILD;
    ProcessBuilder shell = new ProcessBuilder("bash", "-c", script).directory(folder.toFile());
    shell.environment().put("JAVA", Run.JAVA);
    shell.environment().put("CLASSPATH", System.getProperty("java.class.path"));

    Run run = Run.of(shell);

    assertWithMessage(run.err()).that(run.status()).isEqualTo(0);
    List<String> promised = String.join("", DocSamples.in(GUIDE, "text")).lines().toList();
    assertThat(run.out().lines().toList()).containsAtLeastElementsIn(promised).inOrder();
    assertThat(run.out()).doesNotContain("unheard-of");
  }
}
