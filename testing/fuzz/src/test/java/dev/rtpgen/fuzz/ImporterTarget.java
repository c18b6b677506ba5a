package dev.rtpgen.fuzz;

import static dev.rtpgen.fuzz.Target.check;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rtpgen.dsl.Compilation;
import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.schema.figures.FigureImporter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The importer of bit diagrams, whose draft must be a schema without errors. */
final class ImporterTarget implements Target {
  private static final String RULER = " 0 1 2 3 4 5 6 7 8 9 0 1";

  private final Seen compiled = new Seen();

  @Override
  public List<byte[]> seeds() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (String block : Seeds.manualBlocks()) {
      if (block.contains(RULER) && seeds.size() < 40) {
        seeds.add(block.getBytes(UTF_8));
      }
    }
    for (byte[] file : Seeds.inCorpus("../specs/rfc", "rfc3611.txt", 1 << 20)) {
      String text = new String(file, UTF_8);
      for (int at = text.indexOf(RULER); at > 0; at = text.indexOf(RULER, at + 100)) {
        seeds.add(text.substring(at - 300, at + 1700).getBytes(UTF_8));
      }
    }
    return seeds;
  }

  @Override
  public boolean run(byte[] input) {
    FigureImporter.Draft draft = FigureImporter.draft(SchemaSource.of("", input).text(), "x", "x");
    if (!compiled.contains(draft.schema())) {
      Compilation compilation =
          SchemaCompiler.compile(List.of(new SchemaSource("draft.rtpdl", draft.schema())));
      check(!compilation.hasErrors(), compilation.report(), draft.schema());
      compiled.add(draft.schema());
    }
    return draft.figures() > 0;
  }

  @Override
  public String instrumented() {
    return "dev.rtpgen.schema.figures.**";
  }

  /** Patterns match these inside the JDK, where the fuzzer sees no progress. */
  @Override
  public List<String> words() {
    return List.of(
        ("+-+-+-+-+,+=+=+,|,...,~,:,(cont.),(continued),reserved,length,padding,BT=,V=2,=0x,=0101,"
                + ": 8 bits,: 16 bits,: 4 octets,: variable,(16 bits),(32),MUST be 1,set to ,"
                + "32-bit words minus one,Figure 1: ,4.1.  Report,Appendix A. ,RFC 1 May 2000,"
                + "[Page 1], 1, 2, n,most significant word,size,this,struct")
            .split(",", -1));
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
    return 2048;
  }
}
