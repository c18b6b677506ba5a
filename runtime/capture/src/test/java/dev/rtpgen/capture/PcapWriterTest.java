package dev.rtpgen.capture;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PcapWriterTest {
  @Test
  void anExistingFileIsReplacedOnlyByADatagram(@TempDir Path folder) throws IOException {
    String earlier = "an earlier recording ".repeat(20);
    Path file = Files.writeString(folder.resolve("call.pcap"), earlier);
    try (PcapWriter writer = PcapWriter.create(file)) {
      writer.flush();
    }
    assertThat(Files.readString(file)).isEqualTo(earlier);

    InetSocketAddress end = new InetSocketAddress(InetAddress.getByAddress(new byte[4]), 5004);
    try (PcapWriter writer = PcapWriter.create(file)) {
      writer.write(0, end, end, ByteBuffer.allocate(3));
    }
    // The headers of the file, the record, IPv4 and UDP, and the payload.
    assertThat(Files.size(file)).isEqualTo(24 + 16 + 20 + 8 + 3);
  }
}
