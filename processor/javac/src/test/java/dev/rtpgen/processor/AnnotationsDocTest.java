package dev.rtpgen.processor;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.testing.DocSamples;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnnotationsDocTest {
  private static final String PAGE = "docs/reference/annotations.md";

  @Test
  void samplesCompileAndTheirAssertionsHold(@TempDir Path root) throws Exception {
    Map<Boolean, List<String>> statements =
        DocSamples.in(PAGE, "java").stream()
            .collect(Collectors.partitioningBy(sample -> sample.contains("assert ")));
    assertThat(statements.get(true)).hasSize(6);
    DiskProject project =
        new DiskProject(root)
            .schema(
                "com.example.radio",
                DocSamples.in(PAGE, "rtpdl").get(0).replaceFirst("package .*", ""))
            .java("com.example.radio.Samples", String.join("\n", statements.get(false)));

    project.check(
        "com.example.radio",
        statements.get(true).stream()
            .map(sample -> "{" + sample + "}")
            .collect(Collectors.joining()));

    assertThat(project.output("META-INF/rtpgen/com.example.radio/com.example.radio.Frame.rtpdl"))
        .isEqualTo(
            """
            // Lowered by rtpgen from com.example.radio.Frame.
            package com.example.radio;

            /// One frame of a radio link.
            @java("com.example.radio.Frame",
              "Mode mode",
              "OptionalInt level",
              "List<Station> stations",
              "Bytes samples")
            struct Frame {
              version: u2 = 2;
              has_level: bool = present(level);
              mode: Mode;
              reserved u3;
              /// the signal's strength, if it was measured
              level: u8 in 0..100 if has_level;
              station_count: u8 = count(stations);
              stations: Station[station_count];
              samples: bytes[..];
              require mode != DATA || !present(level) else "data has no level";
            }
            """);
  }
}
