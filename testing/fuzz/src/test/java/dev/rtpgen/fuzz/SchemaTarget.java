package dev.rtpgen.fuzz;

import static dev.rtpgen.fuzz.Target.check;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rtpgen.dsl.Compilation;
import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.generator.JavaGenerator;
import dev.rtpgen.schema.docs.ReferencePages;
import dev.rtpgen.schema.format.SchemaFormatter;
import dev.rtpgen.schema.wireshark.Dissector;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;

/**
 * The schema compiler and formatter and, for a schema without errors, the interpreter and the back
 * ends.
 */
final class SchemaTarget implements Target {
  private static final int STRUCTS = 4;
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
    for (byte[] file : Seeds.inRepository("dsl/src/test/resources/diagnostics", ".in", 1 << 20)) {
      new String(file, UTF_8)
          .lines()
          .filter(line -> line.matches("(packed )?struct .*}"))
          .forEach(line -> seeds.add(line.getBytes(UTF_8)));
    }
    // Single declarations are short, so most of what is changed in them matters.
    for (byte[] file : Seeds.inRepository("runtime/formats/src", ".rtpdl", 1 << 20)) {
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
    schema.structs().stream().limit(STRUCTS).forEach(s -> RoundTrip.check(schema, s, input));
    // Together the back ends take twice as long as the compiler, so a schema gets one of them.
    switch (input.length % 3) {
      case 0 -> JavaGenerator.generate(schema, true);
      case 1 ->
          ReferencePages.of(schema, schema.ownPackages())
              .files(EnumSet.allOf(ReferencePages.Format.class));
      default -> dissect(schema);
    }
    return true;
  }

  private static void dissect(Schema schema) {
    try {
      Dissector.script(schema, schema.ownPackages(), RTCP);
    } catch (IllegalArgumentException e) {
      check(e.getMessage().matches("there is no payload.*|.* filter names"), e);
    }
  }

  /** The lexer matches these from tables, where the fuzzer sees no progress. */
  @Override
  public List<String> words() {
    return List.of(
        ("struct |packed |union |enum |payload |xr |extends |setting |default |fmtp {|body |unit |"
                + "lasts |answer |example \"00\";|reserved u8;|align 4;|byteorder little;|let x = |"
                + "require |for i in | else warning| else ignore| if | optional| within | in 0..3|"
                + " meaningful if | unavailable 1|x: u8;|y: bool;|z: u7;|t: trailer;|d: bytes[..];|"
                + "u16|u24|i64|u32le|ue|uint(x)|bits[x]|text[x]|[..]|[x]|[until 0]|[until it == 0]|"
                + "[until total(it) >= x]| = size| = size / 4 - 1|count(|size(|present(|sum(i in |"
                + "select(|min(|index|this.|true| == | && | ? | << | % |0x7fffffffffffffff|(n: int)")
            .split("\\|", -1));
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
