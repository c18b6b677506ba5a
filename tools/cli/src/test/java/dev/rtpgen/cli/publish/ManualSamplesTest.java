package dev.rtpgen.cli.publish;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.cli.Cli;
import dev.rtpgen.testing.DocSamples;
import dev.rtpgen.testing.Needs;
import dev.rtpgen.testing.Repository;
import dev.rtpgen.testing.Run;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands and filters that the manual shows on these pages. */
class ManualSamplesTest {
  private static final String SCHEMA = "package radio; struct Frame { level: u8; }";

  @TempDir Path folder;

  @Test
  void commandsAndFiltersWork() throws IOException {
    createTheFilesThatTheyName();
    for (String page :
        List.of("catalogue", "formatting", "import", "reference-pages", "wireshark")) {
      List<String> commands =
          DocSamples.in("docs/reference/" + page + ".md", "sh").stream()
              .flatMap(block -> block.replace("\\\n", "").lines())
              .map(line -> line.replaceAll("#.*", "").strip())
              .filter(line -> line.matches("(rtpgen|tshark) .*"))
              .toList();
      assertThat(commands).isNotEmpty();
      commands.forEach(this::run);
    }
    String filters =
        Pattern.compile("`(rtpgen_\\w+[. ][^`]+)`")
            .matcher(Repository.read("docs/reference/wireshark.md"))
            .results()
            .map(match -> match.group(1))
            .collect(Collectors.joining(") || (", "(", ")"));
    new Tshark(folder.resolve("rtpgen.lua"))
        .run(folder.resolve("call.pcap"), List.of("-Y", filters));
  }

  private void run(String command) {
    String[] words =
        Stream.of(command.split(" +", -1)).skip(1).map(this::inFolder).toArray(String[]::new);
    if (command.startsWith("tshark")) {
      assertThat(Run.peer("tshark", words).out()).contains("Aptx");
    } else {
      Cli run = Cli.run((Object[]) words);
      assertWithMessage("%s: %s", command, run).that(run.status()).isEqualTo(0);
    }
  }

  /** A word of a command, with any file in it moved to this test's folder. */
  private String inFolder(String word) {
    if (word.startsWith("lua_script:")) {
      return "lua_script:" + inFolder(word.substring(word.indexOf(':') + 1));
    }
    return word.matches(".*/.*|site|.*\\.(lua|pcap|rtpdl|sdp|txt)")
        ? folder.resolve(word).toString()
        : word;
  }

  private void createTheFilesThatTheyName() throws IOException {
    Files.copy(Needs.besideCorpus("specs/rfc/rfc6958.txt"), folder.resolve("rfc6958.txt"));
    Path call =
        new Capture()
            .invite(96, "aptx/48000/2")
            .add(Capture.RTP_PORT, Capture.rtp(96, new byte[36]))
            .write(folder);
    Files.move(call, folder.resolve("call.pcap"));
    Files.writeString(
        folder.resolve("call.sdp"),
        """
        m=audio 5004 RTP/AVP 96
        a=rtpmap:96 aptx/48000/2
        a=fmtp:96 variant=standard; bitresolution=16
        """);
    Files.writeString(folder.resolve("radio.rtpdl"), SCHEMA);
    Files.writeString(
        Files.createDirectories(folder.resolve("src/main/resources")).resolve("radio.rtpdl"),
        SCHEMA);
    Path jar = Files.createDirectories(folder.resolve("target")).resolve("radio-1.0.jar");
    try (FileSystem zip = FileSystems.newFileSystem(jar, Map.of("create", "true"))) {
      Path packed = Files.createDirectories(zip.getPath("META-INF/rtpgen/radio"));
      Files.writeString(packed.resolve("index"), "language 1\nradio.rtpdl\n");
      Files.writeString(packed.resolve("radio.rtpdl"), SCHEMA);
    }
  }
}
