package dev.rtpgen.capture;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.rtpgen.capture.Captures.Seen;
import dev.rtpgen.testing.Needs;
import dev.rtpgen.testing.Run;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The reader and the writer against Wireshark's. */
@SuppressWarnings("AddressSelection") // These are literals, and are only written to a file.
class TsharkTest {
  private static final InetSocketAddress V4 = new InetSocketAddress("127.0.0.1", 5004);
  private static final InetSocketAddress V6 = new InetSocketAddress("::1", 5006);

  @TempDir Path folder;

  @Test
  void everyDatagramOfTheCorpusIsTheOneThatTsharkFinds() throws IOException {
    List<String> files;
    try (Stream<Path> all = Files.list(Needs.corpus("captures"))) {
      files = all.map(Path::toString).filter(name -> name.contains(".pcap")).sorted().toList();
    }
    // One run of tshark for all, which also makes a pcapng file of many interfaces.
    Path merged = folder.resolve("all.pcapng");
    List<String> arguments = new ArrayList<>(List.of("-a", "-I", "none", "-w", merged.toString()));
    arguments.addAll(files);
    Run.peer("mergecap", arguments.toArray(String[]::new));
    List<String> expected =
        fields(
            merged,
            "udp && !icmp && !icmpv6",
            "frame.time_epoch",
            "udp.srcport",
            "udp.dstport",
            "udp.length");

    List<String> separately = new ArrayList<>();
    for (String file : files) {
      separately.addAll(datagrams(Path.of(file)));
    }
    assertThat(expected.size()).isGreaterThan(5000);
    assertThat(separately).isEqualTo(expected);
    assertThat(datagrams(merged)).isEqualTo(expected);
  }

  @Test
  void writtenDatagramsHaveRightChecksums() throws IOException {
    Path file = folder.resolve("written.pcap");
    try (PcapWriter writer = PcapWriter.create(file)) {
      writer.write(1_000_000_007L, V4, new InetSocketAddress("239.1.2.3", 5006), payload("cafe01"));
      writer.write(2_000_000_000L, V6, V6, payload("ffff"));
      writer.write(3_000_000_000L, V4, new InetSocketAddress("::", 5006), payload(""));
    }
    assertThat(
            fields(
                file,
                "udp",
                "frame.time_epoch",
                "ip.dst",
                "ipv6.dst",
                "ip.checksum.status",
                "udp.checksum.status",
                "udp.payload"))
        .containsExactly(
            "1.000000007,239.1.2.3,,1,1,cafe01",
            "2.000000000,,::1,,1,ffff",
            "3.000000000,0.0.0.0,,1,1,")
        .inOrder();
    List<Seen> read = Captures.read(CaptureReader.open(file)).packets();
    assertThat(read.get(1).flow().source()).isEqualTo(V6);
  }

  @Test
  void whatIpCannotCarryIsRefused() throws IOException {
    try (PcapWriter writer = PcapWriter.create(OutputStream.nullOutputStream())) {
      writer.write(0, V4, V4, ByteBuffer.allocate(65507));
      writer.write(0, V6, V6, ByteBuffer.allocate(65527));
      assertThrows(
          IllegalArgumentException.class,
          () -> writer.write(0, V4, V4, ByteBuffer.allocate(65508)));
      assertThrows(IllegalArgumentException.class, () -> writer.write(0, V4, V6, payload("")));
    }
  }

  private static ByteBuffer payload(String hex) {
    return ByteBuffer.wrap(Captures.bytes(hex));
  }

  private static List<String> datagrams(Path file) throws IOException {
    List<String> lines = new ArrayList<>();
    try (CaptureReader reader = CaptureReader.open(file)) {
      while (reader.next()) {
        CapturedPacket packet = reader.packet();
        if (packet.isUdp()) {
          lines.add(
              BigDecimal.valueOf(packet.timeNanos(), 9).toPlainString()
                  + ("," + packet.flow().source().getPort())
                  + ("," + packet.flow().destination().getPort())
                  + ("," + (packet.originalSize() + 8)));
        }
      }
    }
    return lines;
  }

  private static List<String> fields(Path file, String filter, String... names) {
    List<String> arguments = new ArrayList<>(List.of("-n", "-r", file.toString(), "-Y", filter));
    arguments.addAll(List.of("-o", "ip.check_checksum:TRUE", "-o", "udp.check_checksum:TRUE"));
    arguments.addAll(List.of("-T", "fields", "-E", "separator=,"));
    for (String name : names) {
      arguments.addAll(List.of("-e", name));
    }
    return Run.tshark(arguments);
  }
}
