package dev.rtpgen.processor;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.testing.Repository;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The catalogue's TETRA, AVS block and apt-X schemas, against the same formats as records. */
class BothWaysTest {
  private static final Path SOURCES =
      Repository.root().resolve("processor/javac/src/test/resources/both-ways");
  private static final String FORMATS = "runtime/formats/src/main/resources/dev/rtpgen/formats";

  @TempDir static Path root;
  private static DiskProject schemas;
  private static DiskProject records;

  @BeforeAll
  static void compileBoth() throws Exception {
    String union = declarations("runtime/rtp/src/main/resources", "union XrBlock");
    String formats =
        declarations(
            FORMATS,
            "struct TetraPayload",
            "struct TetraBlock",
            "enum Framing",
            "enum Stealing",
            "enum Relevance",
            "struct AudioVideoSync",
            "struct AptxPayload",
            "payload Aptx");
    String probe = Files.readString(SOURCES.resolve("Probe.txt"));
    schemas =
        new DiskProject(root.resolve("schemas"))
            .schema("demo", union + formats)
            .java("demo.Probe", probe)
            .compile();
    records =
        new DiskProject(root.resolve("records"))
            .schema("demo", union)
            .java("demo.Records", Files.readString(SOURCES.resolve("Records.txt")))
            .java("demo.Probe", probe)
            .compile();
  }

  /** Cuts declarations, each with its {@code @spec}, out of the schema files below a folder. */
  private static String declarations(String folder, String... heads) throws IOException {
    StringBuilder all = new StringBuilder();
    try (Stream<Path> tree = Files.walk(Repository.root().resolve(folder))) {
      for (Path file : tree.filter(path -> path.toString().endsWith(".rtpdl")).toList()) {
        all.append(Files.readString(file));
      }
    }
    StringBuilder cut = new StringBuilder();
    for (String head : heads) {
      Pattern declaration = Pattern.compile("(?ms)^(@spec[^\n]*\n)?" + head + "\\b.*?^}\n");
      cut.append(declaration.matcher(all).results().findFirst().orElseThrow().group());
    }
    return cut.toString();
  }

  /** Returns what both found, once it is known to be the same. */
  private static String transcript(String method) throws Exception {
    List<String> expected = ((String) schemas.call("demo.Probe", method)).lines().toList();
    List<String> actual = ((String) records.call("demo.Probe", method)).lines().toList();
    assertThat(actual).hasSize(expected.size());
    for (int i = 0; i < expected.size(); i++) {
      assertThat(actual.get(i)).isEqualTo(expected.get(i));
    }
    return String.join("\n", actual);
  }

  @Test
  void tetra() throws Exception {
    String found = transcript("tetra");

    assertThat(found)
        .contains(
            "first=true, framing=OSTE, stealing=U_NORMAL, firstBad=true, secondBad=false, cryptoFailed=true, frameNumber=17, hasRelevance=true, relevance=MEDIUM");
    assertThat(found).contains("-> d58effffffffffffffffffffffffffffffffff80");
    assertThat(found).contains("the control bits differ");
    assertThat(found).contains("at least one block");
    assertThat(found).contains("DecodeException");
  }

  @Test
  void xrBlock() throws Exception {
    String found = transcript("block");

    assertThat(found)
        .contains(
            "AudioVideoSync[ssrc=1, audioLead=15, audioLag=null] -> f180000200000001000f0000");
    assertThat(found).contains("reserved");
    assertThat(found).contains("EncodeException");
  }

  @Test
  void aptxParameters() throws Exception {
    String found = transcript("parameters");

    assertThat(found)
        .contains("-> variant=enhanced; bitresolution=24; stereo-channel-pairs={1,2},{3,4}");
    assertThat(found).contains("standard apt-X is 16 bits only");
    assertThat(found).contains("is in more than one pair");
    assertThat(found).contains("named by its second channel");
  }
}
