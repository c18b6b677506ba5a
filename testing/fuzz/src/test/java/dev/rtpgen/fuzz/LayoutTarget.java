package dev.rtpgen.fuzz;

import dev.rtpgen.dsl.Compilation;
import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.model.Schema;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * A fuzzer's input as structs, a byte for each member. Nine in ten changes to a schema's text are
 * errors, whereas these all parse, and so reach the layout checks and the interpreter.
 */
final class LayoutTarget implements Target {
  private static final int MOST_MEMBERS = 10;
  private static final String NEXT_STRUCT = "";

  /** {@code #} is the member's name, and {@code %} the struct before this one. */
  private static final List<String> MEMBERS =
      List.of(
          NEXT_STRUCT,
          NEXT_STRUCT,
          "#: u8",
          "#: u16",
          "#: i24le",
          "#: u8 = 0",
          "#: u8 in 1..2",
          "#: u8 unavailable 0",
          "#: u16 optional",
          "#n: u8; #: u16 if #n == 1",
          "#f: bool; reserved u7; #a: u8 if #f; #b: u24 if !#f",
          "#f: bool; #: u7 meaningful if #f",
          "#n: u8 = size(#); #: bytes[#n]",
          "#n: u8 = count(#); #: %[#n]",
          "#n: u8 = size(#); #: %[..] within #n",
          "#w: u4; #n: u4; #: uint(8 * #w)[#n]",
          "#: u8 = size",
          "#: u8 = size / 4",
          "#: bytes[..]",
          "#: text[..]",
          "#n: u8; #a: bytes[..] if #n == 0; #b: u16[..] if #n > 0",
          "#: u16[..]",
          "#: u8[2][..]",
          "#: u8[until 0]",
          "#: u8[until it == 1]",
          "#: %",
          "#: %[..]",
          "#: %[2]",
          "#: % optional",
          "#: trailer",
          "align 2",
          "align 4");

  @Override
  public List<byte[]> seeds() {
    Random random = new Random(1);
    List<byte[]> seeds = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      seeds.add(new byte[2 + i % 6]);
      random.nextBytes(seeds.get(i));
    }
    return seeds;
  }

  @Override
  public boolean run(byte[] input) {
    String text = schema(input);
    Compilation compilation = SchemaCompiler.compile(List.of(new SchemaSource("a.rtpdl", text)));
    if (compilation.hasErrors()) {
      return false;
    }
    Schema schema = compilation.schema();
    try {
      schema.structs().forEach(struct -> RoundTrip.check(schema, struct, input));
    } catch (AssertionError e) {
      throw new AssertionError(text, e);
    }
    return true;
  }

  @Override
  public String instrumented() {
    return "dev.rtpgen.dsl.check.*" + File.pathSeparator + "dev.rtpgen.dsl.interpret.*";
  }

  @Override
  public boolean isSlow() {
    return true;
  }

  @Override
  public long allowance(int inputSize) {
    return 64 << 20;
  }

  @Override
  public int longestInput() {
    return MOST_MEMBERS;
  }

  private static String schema(byte[] input) {
    StringBuilder text = new StringBuilder("struct S0 {} struct S1 {");
    int struct = 1;
    for (int i = 0; i < Math.min(input.length, MOST_MEMBERS); i++) {
      String member = MEMBERS.get(Math.floorMod(input[i], MEMBERS.size()));
      if (member.equals(NEXT_STRUCT)) {
        text.append("} struct S").append(++struct).append(" {");
      } else {
        text.append(member.replace("#", "m" + i).replace("%", "S" + (struct - 1))).append(';');
      }
    }
    return text.append('}').toString();
  }
}
