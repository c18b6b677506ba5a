package dev.rtpgen.it;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.cli.Catalogue;
import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.generator.GeneratedCode;
import dev.rtpgen.generator.GeneratedSource;
import dev.rtpgen.generator.JavaGenerator;
import dev.rtpgen.testing.Javac;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A user's declaration of an encoding replaces the built-in one, and no other. */
class OwnFormatTest {
  private static final String SCHEMA =
      """
      package com.example;
      payload MyJpeg "video/jpeg" { rate 90000; type 26; }
      payload MyVp8 "video/VP8" { rate 90000; }
      """;

  @TempDir Path folder;

  @Test
  void inTheLibrary() throws IOException {
    GeneratedCode code =
        JavaGenerator.generate(
            SchemaCompiler.compile(List.of(new SchemaSource("my.rtpdl", SCHEMA))).schema(), false);
    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", folder.toString()));
    for (GeneratedSource source : code.sources()) {
      arguments.add(write(source.path(), source.text()).toString());
    }
    for (Map.Entry<String, String> file : code.serviceFiles().entrySet()) {
      write(file.getKey(), file.getValue());
    }
    Javac.compile(arguments);

    ClassLoader before = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, before)) {
      int builtIn = PayloadFormats.installed().payloadFormats().size();
      Thread.currentThread().setContextClassLoader(loader);
      PayloadFormats formats = PayloadFormats.installed();
      assertThat(formats.payloadFormats()).hasSize(builtIn);
      assertThat(classOf(formats, MediaFormat.of("video", 26, "", 0, 0, ""))).isEqualTo("MyJpeg");
      assertThat(classOf(formats, MediaFormat.of("video", 96, "VP8", 90000, 0, "")))
          .isEqualTo("MyVp8");
      assertThat(classOf(formats, MediaFormat.of("audio", 18, "", 0, 0, ""))).isEqualTo("G729");
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }

  @Test
  void inTheCommand() throws IOException {
    StringWriter warnings = new StringWriter();
    Catalogue catalogue =
        Catalogue.load(List.of(write("my.rtpdl", SCHEMA)), new PrintWriter(warnings));
    List<String> names =
        catalogue.schema().sdpDeclarations().stream().map(d -> d.name().name()).toList();
    assertThat(warnings.toString()).isEmpty();
    assertThat(names).containsAtLeast("MyJpeg", "MyVp8", "G729", "H263");
    assertThat(names).containsNoneOf("Jpeg", "Vp8");
  }

  private static String classOf(PayloadFormats formats, MediaFormat format) {
    return formats.payload(format).parameters().getClass().getSimpleName();
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }
}
