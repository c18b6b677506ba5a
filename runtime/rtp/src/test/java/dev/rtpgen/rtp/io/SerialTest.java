package dev.rtpgen.rtp.io;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.rtpgen.testing.Needs;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The port is a pseudo-terminal, whose other end is socat's standard input and output. */
@Timeout(60)
class SerialTest {
  private static final SerialSettings SETTINGS = SerialSettings.baud(115200);

  private Process farEnd;
  private String port;

  @BeforeEach
  void plugIn(@TempDir Path folder) throws Exception {
    Path link = folder.resolve("tty");
    port = link.toString();
    farEnd = new ProcessBuilder(Needs.program("socat").toString(), "-", "pty,link=" + link).start();
    while (!Files.exists(link)) {
      Thread.sleep(5);
    }
  }

  @AfterEach
  void unplug() throws InterruptedException {
    if (farEnd != null) {
      farEnd.destroy();
      farEnd.waitFor();
    }
  }

  @Test
  void everyByteValueIsReadUntilThePortIsUnplugged() throws Exception {
    byte[] bytes = Streams.random(3000);
    try (Source source = Sources.serial(port, SETTINGS)) {
      farEnd.getOutputStream().write(bytes);
      farEnd.getOutputStream().flush();
      assertThat(Streams.read(source, bytes.length)).isEqualTo(bytes);
      unplug();
      assertThat(assertThrows(IOException.class, () -> Streams.read(source, 1)))
          .hasMessageThat()
          .isEqualTo("serial port " + port + " has stopped working; was it unplugged?");
    }
  }

  @Test
  void everyByteValueIsWrittenUntilThePortIsUnplugged() throws Exception {
    byte[] bytes = Streams.random(3000);
    try (Sink sink = Sinks.serial(port, SETTINGS)) {
      sink.write(ByteBuffer.wrap(bytes));
      assertThat(farEnd.getInputStream().readNBytes(bytes.length)).isEqualTo(bytes);
      unplug();
      assertThat(assertThrows(IOException.class, () -> sink.write(ByteBuffer.wrap(bytes))))
          .hasMessageThat()
          .contains("unplugged");
    }
  }

  @Test
  void onePortServesBothDirectionsUntilBothAreClosed() throws Exception {
    byte[] bytes = Streams.random(100);
    try (Source source = Sources.serial(port, SETTINGS)) {
      try (Sink sink = Sinks.serial(port, SETTINGS)) {
        sink.write(ByteBuffer.wrap(bytes));
      }
      farEnd.getOutputStream().write(farEnd.getInputStream().readNBytes(bytes.length));
      farEnd.getOutputStream().flush();
      assertThat(Streams.read(source, bytes.length)).isEqualTo(bytes);
    }
    Sources.serial(port, SerialSettings.baud(9600)).close();
  }

  @Test
  void anUnpluggedDeviceNodeIsNoPlainEnd() throws Exception {
    try (Source source = Sources.file(Path.of(port))) {
      unplug();
      assertThat(assertThrows(IOException.class, () -> Streams.read(source, 1)))
          .hasMessageThat()
          .contains("unplugged");
    }
  }

  @Test
  void aMissingPortIsNamed() {
    assertThat(assertThrows(IOException.class, () -> Sources.serial(port + "9", SETTINGS)))
        .hasMessageThat()
        .isEqualTo("cannot open serial port " + port + "9: no such device");
  }
}
