package dev.rtpgen.cli.formats;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.capture.PcapWriter;
import dev.rtpgen.core.Bytes;
import dev.rtpgen.rtp.RtpPacket;
import dev.rtpgen.testing.Needs;
import dev.rtpgen.testing.Run;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Gets packets from the corpus and from ffmpeg, and holds our reading of them against tshark's. */
final class Peers {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  private final Path folder;

  Peers(Path folder) {
    this.folder = folder;
  }

  /**
   * What we expect of tshark's fields in one packet. One that only other packets name must be
   * absent.
   */
  static final class Fields {
    private final Map<String, List<Long>> values = new LinkedHashMap<>();

    Fields add(String name, Number value) {
      values.computeIfAbsent(name, key -> new ArrayList<>()).add(value.longValue());
      return this;
    }

    Fields absent(String name) {
      values.put(name, List.of());
      return this;
    }

    Fields add(String name, boolean value) {
      return add(name, value ? 1 : 0);
    }
  }

  static byte[] hex(String text) {
    return Bytes.fromHex(text).toByteArray();
  }

  static List<byte[]> files(String prefix) throws IOException {
    List<byte[]> packets = new ArrayList<>();
    try (Stream<Path> files = Files.list(Needs.corpus("packets"))) {
      for (Path file : files.sorted().toList()) {
        if (file.getFileName().toString().startsWith(prefix)) {
          packets.add(Files.readAllBytes(file));
        }
      }
    }
    assertWithMessage(prefix).that(packets).isNotEmpty();
    return packets;
  }

  /** The RTP payloads of a corpus capture, as tshark finds them. */
  static List<byte[]> payloads(String capture) {
    String path = Needs.corpus("captures/" + capture).toString();
    String[] arguments = {"-r", path, "--enable-heuristic", "rtp_udp", "-Tfields", "-ertp.payload"};
    return Run.peer("tshark", arguments)
        .out()
        .lines()
        .filter(line -> !line.isEmpty())
        .map(line -> hex(line.replace(":", "")))
        .toList();
  }

  /** What ffmpeg sends of a generated source. It has to be short enough to wait in a socket. */
  static List<RtpPacket> fromFfmpeg(String source, String encoding) throws IOException {
    try (DatagramChannel socket = DatagramChannel.open()) {
      socket.setOption(StandardSocketOptions.SO_RCVBUF, 1 << 20);
      socket.bind(new InetSocketAddress(InetAddress.getByAddress(hex("7f000001")), 0));
      String command =
          "-nostdin -v error -f lavfi -i %s %s -f rtp -rtpflags skip_rtcp udp://127.0.0.1:%d"
              .formatted(source, encoding, socket.socket().getLocalPort());
      Run.peer("ffmpeg", command.split(" ", -1));
      socket.configureBlocking(false);
      List<RtpPacket> packets = new ArrayList<>();
      ByteBuffer buffer = ByteBuffer.allocate(65536);
      while (socket.receive(buffer.clear()) != null) {
        packets.add(RtpPacket.decode(Arrays.copyOf(buffer.array(), buffer.position())));
      }
      assertThat(packets.size()).isAtLeast(2);
      return packets;
    }
  }

  static List<byte[]> payloadsOf(List<RtpPacket> packets) {
    return packets.stream().map(packet -> packet.payload().toByteArray()).toList();
  }

  /**
   * Compares RTP payloads.
   *
   * @param dissector tshark's name for the format, and then any of its preferences
   */
  void comparePayloads(List<byte[]> payloads, BiConsumer<byte[], Fields> ours, String... dissector)
      throws IOException {
    List<byte[]> datagrams = new ArrayList<>();
    for (byte[] payload : payloads) {
      ByteBuffer packet = ByteBuffer.allocate(12 + payload.length).putShort((short) 0x8060);
      datagrams.add(packet.putShort((short) datagrams.size()).putLong(7).put(payload).array());
    }
    List<String> options = new ArrayList<>(List.of("-dudp.port==5004,rtp"));
    options.add("-drtp.pt==96," + dissector[0]);
    Arrays.stream(dissector).skip(1).forEach(preference -> options.add("-o" + preference));
    compare(datagrams, payloads, options, ours);
  }

  void compareRtcp(List<byte[]> datagrams, BiConsumer<byte[], Fields> ours) throws IOException {
    compare(datagrams, datagrams, List.of("-dudp.port==5004,rtcp"), ours);
  }

  private void compare(
      List<byte[]> datagrams,
      List<byte[]> subjects,
      List<String> options,
      BiConsumer<byte[], Fields> ours)
      throws IOException {
    List<Fields> decoded = new ArrayList<>();
    for (byte[] subject : subjects) {
      Fields fields = new Fields();
      ours.accept(subject, fields);
      decoded.add(fields);
    }
    List<String> names =
        decoded.stream().flatMap(fields -> fields.values.keySet().stream()).distinct().toList();
    assertThat(names).isNotEmpty();
    List<String> lines = tshark(datagrams, options, names);
    assertThat(lines).hasSize(subjects.size());
    for (int i = 0; i < lines.size(); i++) {
      String[] columns = lines.get(i).split("\t", -1);
      for (int column = 0; column < columns.length; column++) {
        String name = names.get(column);
        assertWithMessage("%s of packet %s, %s", name, i, start(subjects.get(i)))
            .that(decoded.get(i).values.getOrDefault(name, List.of()))
            .isEqualTo(numbers(columns[column]));
      }
    }
  }

  private List<String> tshark(List<byte[]> datagrams, List<String> options, List<String> fields)
      throws IOException {
    Path capture = Files.createTempFile(folder, "peer", ".pcap");
    try (PcapWriter writer = PcapWriter.create(capture)) {
      InetSocketAddress from = new InetSocketAddress(LOOPBACK, 40000);
      for (byte[] datagram : datagrams) {
        writer.write(0, from, new InetSocketAddress(LOOPBACK, 5004), ByteBuffer.wrap(datagram));
      }
    }
    List<String> arguments = new ArrayList<>(List.of("-r", capture.toString(), "-Tfields"));
    arguments.addAll(options);
    fields.forEach(name -> arguments.add("-e" + name));
    return Run.tshark(arguments);
  }

  private static List<Long> numbers(String column) {
    return Arrays.stream(column.split(",", -1))
        .filter(value -> !value.isEmpty())
        .map(value -> value.equals("True") ? "1" : value.equals("False") ? "0" : value)
        .map(Long::decode)
        .toList();
  }

  private static Bytes start(byte[] packet) {
    return Bytes.of(Arrays.copyOf(packet, Math.min(packet.length, 40)));
  }
}
