package dev.rtpgen.fuzz;

import static dev.rtpgen.fuzz.Target.check;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rtpgen.dsl.Compilation;
import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.docs.ReferencePages;
import dev.rtpgen.dsl.format.SchemaFormatter;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.dsl.wireshark.Dissector;
import dev.rtpgen.generator.JavaGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;

/** The schema compiler and formatter and, for a schema without errors, every back end. */
final class SchemaTarget implements Target {
  private static final Dissector.Rtcp RTCP =
      new Dissector.Rtcp(
          new TypeRef("dev.rtpgen.rtp", "RtcpPacket"), new TypeRef("dev.rtpgen.rtp", "XrBlock"));

  @Override
  public List<byte[]> seeds() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (String block : Seeds.manualBlocks()) {
      if (block.startsWith("package ") && block.matches("(?s).*\\n(struct|payload|union) .*")) {
        seeds.add(block.getBytes(UTF_8));
      }
    }
    seeds.addAll(Seeds.inRepository("dsl/src/test/resources/diagnostics", "", longestInput()));
    // Single declarations are short, so most of what is changed in them matters.
    for (byte[] file : Seeds.inRepository("generated-examples/formats/src", ".rtpdl", 1 << 20)) {
      String bare = new String(file, UTF_8).replaceAll("(?m)^\\s*//.*\\n", "");
      for (String declaration : bare.split("(?<=\\n})\\n", -1)) {
        seeds.add(declaration.replaceAll(" +", " ").getBytes(UTF_8));
      }
    }
    return seeds;
  }

  @Override
  public boolean run(byte[] input) {
    SchemaSource source = SchemaSource.of("fuzz.rtpdl", input);
    Compilation compilation = SchemaCompiler.compile(List.of(source));
    if (compilation.hasErrors()) {
      check(compilation.report().contains("fuzz.rtpdl:"), compilation.report());
      return false;
    }
    String formatted = SchemaFormatter.format(source.text());
    check(SchemaFormatter.format(formatted).equals(formatted), formatted);
    check(SchemaFormatter.syntaxErrors(new SchemaSource("", formatted)).isEmpty(), formatted);
    Schema schema = compilation.schema();
    JavaGenerator.generate(schema, true);
    ReferencePages.of(schema, schema.ownPackages())
        .files(EnumSet.allOf(ReferencePages.Format.class));
    try {
      Dissector.script(schema, schema.ownPackages(), RTCP);
    } catch (IllegalArgumentException e) {
      check(e.getMessage().matches("there is no payload.*|.* filter names"), e);
    }
    return true;
  }

  @Override
  public boolean isSlow() {
    return true;
  }

  @Override
  public long allowance(int inputSize) {
    return 256 << 20;
  }

  @Override
  public int longestInput() {
    return 1536;
  }
}
