package dev.rtpgen.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputsTest {
  @TempDir Path folder;
  private final StringWriter err = new StringWriter();

  private Outputs outputs() {
    return new Outputs(new PrintWriter(err, true));
  }

  @Test
  void refusesAnInputHoweverItIsSpelled() throws IOException {
    Path input = Files.writeString(folder.resolve("call.pcap"), "packets");
    for (Path spelling :
        List.of(
            input,
            Path.of("").toAbsolutePath().relativize(input),
            folder.resolve("missing/../call.pcap"),
            Files.createSymbolicLink(folder.resolve("soft"), input),
            Files.createLink(folder.resolve("hard"), input),
            Files.createSymbolicLink(folder.resolve("here"), folder).resolve("call.pcap"))) {
      Outputs reading = outputs().input("--in", input);
      assertEquals(
          "--out %s is the same file as --in %s, and would overwrite it; give --out another file"
              .formatted(spelling, input),
          assertThrows(CommandFailure.class, () -> reading.output("--out", spelling)).getMessage());
      Outputs writing = outputs().output("--out", spelling);
      assertThrows(CommandFailure.class, () -> writing.input("--in", input));
    }
  }

  @Test
  void refusesTwoOutputsThatDoNotExistYet() throws IOException {
    Path dangling = Files.createSymbolicLink(folder.resolve("link"), Path.of("new.wav"));
    Outputs outputs = outputs().output("--out", folder.resolve("new.wav"));
    assertThrows(CommandFailure.class, () -> outputs.appended("--log", dangling));
    outputs.output("--a", Path.of("/dev/null")).output("--b", Path.of("/dev/null"));
  }

  @Test
  void namesOnlyTheFilesThatLostTheirContent() throws IOException {
    Path changed = Files.writeString(folder.resolve("changed"), "old");
    Path same = Files.writeString(folder.resolve("same"), "new");
    List<Path> files = List.of(changed, same, folder.resolve("sub/fresh"));
    try (Outputs outputs = outputs()) {
      files.forEach(file -> outputs.output("--out", file));
      files.forEach(file -> Outputs.write(file, new byte[] {'n', 'e', 'w'}));
    }
    assertEquals("rtpgen: replaced the existing " + changed, err.toString().strip());
    assertEquals("new", Files.readString(changed));
  }
}
