package dev.rtpgen.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.testing.compile.CompilationSubject.assertThat;

import com.google.testing.compile.Compilation;
import dev.rtpgen.testing.DocSamples;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GeneratedApiDocTest {
  private static final String PAGE = "docs/reference/generated-api.md";

  @Test
  void samplesCompileAndTheirAssertionsHold(@TempDir Path root) throws Exception {
    List<String> samples = DocSamples.in(PAGE, "java");
    assertThat(samples.size()).isAtLeast(5);
    assertThat(samples.get(0)).startsWith("@Schemas(\"radio.rtpdl\")\npackage com.example.radio;");
    String blocks =
        samples.stream()
            .skip(1)
            .map(sample -> "{\n" + sample + "}\n")
            .collect(Collectors.joining());
    SchemaProject project =
        new SchemaProject(root, "com.example.radio")
            .schema("radio.rtpdl", DocSamples.in(PAGE, "rtpdl").get(0))
            .java(
                "Samples",
                """
                package com.example.radio;
                import dev.rtpgen.core.*;
                import java.nio.*;
                import java.util.*;
                public class Samples { public static void run() { %s } }
                """
                    .formatted(blocks));

    Compilation compilation = project.compile();

    assertThat(compilation).succeededWithoutWarnings();
    project.run(compilation, "Samples");
  }
}
