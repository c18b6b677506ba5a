package dev.rtpgen.rtp.io;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class ProcessTest {
  @AfterEach
  void nothingOutlivesClose() {
    assertThat(
            Thread.getAllStackTraces().keySet().stream()
                .map(Thread::getName)
                .filter(n -> n.startsWith("rtpgen"))
                .toList())
        .isEmpty();
    assertThat(ProcessHandle.current().children().toList()).isEmpty();
  }

  @Test
  void noShellSeesTheArguments() throws IOException {
    String argument = "$HOME; `id` * > 'a b'";
    byte[] output = Streams.readAll(Sources.process(List.of("printf", "%s", argument)));
    assertThat(new String(output, UTF_8)).isEqualTo(argument);
  }

  @Test
  void bytesPassThroughAProgramInBothDirections(@TempDir Path folder) throws IOException {
    List<String> upper = List.of("tr", "a-z", "A-Z");
    byte[] text = "quiet ".repeat(50_000).getBytes(UTF_8);
    byte[] loud = "QUIET ".repeat(50_000).getBytes(UTF_8);
    assertThat(Streams.readAll(Sources.encoded(Sources.of(text), upper))).isEqualTo(loud);
    try (Sink sink = Sinks.decoded(upper, Sinks.file(folder.resolve("out")))) {
      sink.write(ByteBuffer.wrap(text));
    }
    assertThat(Files.readAllBytes(folder.resolve("out"))).isEqualTo(loud);
  }

  @Test
  void aMissingProgramIsNamed() {
    assertThat(assertThrows(IOException.class, () -> Sources.process(List.of("no-such-codec"))))
        .hasMessageThat()
        .isEqualTo("cannot run no-such-codec: it is not installed, or not on the PATH");
  }

  @Test
  void aFailingProgramIsQuoted() throws IOException {
    List<String> failing = List.of("sh", "-c", "echo bad rate >&2; exit 3");
    assertThat(assertThrows(IOException.class, () -> Streams.readAll(Sources.process(failing))))
        .hasMessageThat()
        .isEqualTo("sh exited with status 3: bad rate");
    try (Sink sink = Sinks.process(failing)) {
      assertThat(assertThrows(IOException.class, () -> sink.write(ByteBuffer.allocate(1 << 20))))
          .hasMessageThat()
          .isEqualTo("sh exited with status 3: bad rate");
    }
  }

  @Test
  void aFullDiskBehindTheProgramIsTheCause() throws IOException {
    try (Sink sink = Sinks.decoded(List.of("cat"), Sinks.file(Path.of("/dev/full")))) {
      assertThat(assertThrows(IOException.class, () -> sink.write(ByteBuffer.allocate(1 << 20))))
          .hasMessageThat()
          .contains("the disk is full");
    }
  }

  @Test
  void closingEndsAProgramThatWouldGoOn() throws IOException {
    try (Source source = Sources.encoded(Sources.file(Path.of("/dev/zero")), List.of("cat"))) {
      assertThat(Streams.read(source, 1)).isNotEmpty();
    }
  }
}
