package dev.rtpgen.capture;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.rtpgen.capture.Captures.bytes;
import static dev.rtpgen.capture.Captures.ipv4;
import static dev.rtpgen.capture.Captures.ipv6;
import static dev.rtpgen.capture.Captures.pcap;
import static dev.rtpgen.capture.Captures.record;
import static dev.rtpgen.capture.Captures.size;
import static dev.rtpgen.capture.Captures.u16;
import static dev.rtpgen.capture.Captures.u32;
import static dev.rtpgen.capture.Captures.udp;
import static dev.rtpgen.capture.Captures.udp4;

import dev.rtpgen.testing.Run;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each tunnel and link around one datagram, spelled from its specification. */
class TunnelsTest {
  private static final String PAYLOAD = "80080064 00001f40 11110001 d5d5d5d5".replace(" ", "");
  private static final String IP = udp4(PAYLOAD);
  private static final String MACS = "00005e005301 00005e005302";
  private static final String FRAME = MACS + "0800" + IP;
  private static final String SNAP = "aaaa03 000000 0800" + IP;
  private static final String WIFI = "0000 020000000001 020000000002 020000000003 0000";

  private record Wrapped(String name, int linkType, String frame) {}

  private static Wrapped inEthernet(String name, String typeAndRest) {
    return new Wrapped(name, 1, MACS + typeAndRest);
  }

  private static Wrapped inIp(String name, int protocol, String rest) {
    return inEthernet(name, "0800" + ipv4(protocol, 0, 0, rest));
  }

  private static Wrapped inUdp(String name, int port, String rest) {
    return inIp(name, 17, "c001" + u16(port) + u16(size(rest) + 8) + "0000" + rest);
  }

  private static String gtp(String flags, String rest) {
    return flags + "ff" + u16(size(rest)) + "00000001" + rest;
  }

  /** tshark does not open those whose names begin with a question mark. */
  static List<Wrapped> all() {
    String lengthLittle = u16(Short.toUnsignedInt(Short.reverseBytes((short) (size(IP) + 4))));
    return List.of(
        inUdp("VXLAN", 4789, "08000000 00002a00" + FRAME),
        inUdp("? VXLAN of Linux, with a policy", 8472, "88000005 00002a00" + FRAME),
        inUdp("VXLAN-GPE", 4790, "0c000001 00002a00" + IP),
        inUdp("Geneve", 6081, "0000 6558 00002a00" + FRAME),
        inUdp("Geneve with options", 6081, "0200 0800 00000000 01080301 00000007" + IP),
        inUdp("GTP-U", 2152, gtp("30", IP)),
        inUdp("GTP-U with a sequence number", 2152, gtp("32", "0001 00 00" + IP)),
        inUdp(
            "GTP-U of 5G",
            2152,
            gtp("34", "0000 00 85 01100940 01000000" + ipv6(17, udp(PAYLOAD)))),
        inUdp("TZSP", 37008, "01 00 0001 00 2902003a 01" + FRAME),
        inUdp("TZSP with 802.11", 37008, "01 00 0012 01 0801" + WIFI + SNAP),
        inUdp("MPLS in UDP", 6635, "00064140" + IP),
        inIp("GRE", 47, "0000 0800" + IP),
        inIp("GRE with every field", 47, "b000 6558 00000000 00000005 00000009" + FRAME),
        inIp("PPTP", 47, "3081 880b" + u16(size(IP) + 4) + "0001 00000001 00000001 ff030021" + IP),
        inIp("ERSPAN I", 47, "0000 88be" + FRAME),
        inIp("ERSPAN II", 47, "1000 88be 00000001 1064 0007 00000003" + FRAME),
        inIp("ERSPAN III", 47, "1000 22eb 00000001 2064 0007 00000001 0000 8000" + FRAME),
        inIp(
            "ERSPAN III, long",
            47,
            "0000 22eb 2064 0007 00000001 0000 8001 0c00000000000000" + FRAME),
        inIp("IPv4 in IPv4", 4, IP),
        inIp("IPv6 in IPv4", 41, ipv6(17, udp(PAYLOAD))),
        inIp("MPLS in IP", 137, "00064140" + IP),
        inIp("VXLAN in GRE", 47, "0000 6558" + inUdp("", 4789, "08000000 00002a00" + FRAME).frame),
        inEthernet("MPLS", "8847 00064040 000c8140" + IP),
        inEthernet("a pseudowire", "8847 00064140 00000001" + FRAME),
        inEthernet("PPPoE", "8864 1100 0007" + u16(size(IP) + 2) + "0021" + IP),
        inEthernet("PPPoE in a VLAN", "8100 0007 8864 1100 0007" + u16(size(IP) + 1) + "21" + IP),
        inEthernet("802.3 with SNAP", u16(size(SNAP)) + SNAP),
        new Wrapped("NFLOG", 239, "02000001 0005000a 00000000" + u16(size(IP) + 4) + "0009" + IP),
        new Wrapped("802.11", 105, "0803" + WIFI + "020000000004" + SNAP),
        new Wrapped("radiotap", 127, "00000800 00000000 0801" + WIFI + SNAP),
        new Wrapped(
            "radiotap with padding and a checksum",
            127,
            "00001900 03000080 00000000 00000000 0102030405060708 30 8801"
                + WIFI
                + "0000 0000"
                + SNAP
                + "01020304"),
        new Wrapped("802.11 with HT control", 105, "8881" + WIFI + "0000 00000000" + SNAP),
        new Wrapped("AVS", 163, "80211001" + u32(64) + "00".repeat(56) + "0801" + WIFI + SNAP),
        new Wrapped(
            "? NFLOG in the other order",
            239,
            "02000001 05000a00 00000000" + lengthLittle + "0900" + IP),
        inUdp("? VXLAN on another port", 250, "08000000 00002a00" + FRAME),
        inEthernet(
            "? a pseudowire whose address reads as IPv4", "8847 00064140 45" + FRAME.substring(2)));
  }

  private static CaptureReader open(int linkType, String... frames) throws IOException {
    String[] records = Stream.of(frames).map(Captures::record).toArray(String[]::new);
    return CaptureReader.open(new ByteArrayInputStream(bytes(pcap(linkType, records))));
  }

  @ParameterizedTest
  @MethodSource("all")
  void theInnerDatagramIsFound(Wrapped wrapped) throws IOException {
    Captures.Result result = Captures.read(open(wrapped.linkType, wrapped.frame).openUdpTunnels());
    assertWithMessage(wrapped.name).that(result.payloads()).containsExactly(PAYLOAD);
    assertThat(result.packets().get(0).flow().destinationPort()).isEqualTo(5006);
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void tsharkFindsTheSameDatagrams(@TempDir Path folder) throws IOException {
    List<Wrapped> known = all().stream().filter(each -> !each.name.startsWith("?")).toList();
    StringBuilder file =
        new StringBuilder(Captures.block(0x0a0d0d0a, "1a2b3c4d 00010000 ffffffffffffffff"));
    for (int i = 0; i < known.size(); i++) {
      String frame = known.get(i).frame;
      file.append(Captures.block(1, u16(known.get(i).linkType) + "0000 00000000"));
      file.append(
          Captures.block(6, u32(i) + u32(0).repeat(2) + u32(size(frame)).repeat(2) + frame));
    }
    Path capture = Files.write(folder.resolve("all.pcapng"), bytes(file.toString()));
    List<String> theirs =
        Run.peer(
                "tshark",
                "-r",
                capture.toString(),
                "-T",
                "fields",
                "-E",
                "occurrence=l",
                "-e",
                "udp.payload")
            .out()
            .lines()
            .toList();
    for (int i = 0; i < known.size(); i++) {
      assertWithMessage(known.get(i).name).that(theirs.get(i)).isEqualTo(PAYLOAD);
    }
  }

  /** A frame cut or changed at any byte is counted once, and never throws. */
  @ParameterizedTest
  @MethodSource("all")
  void everyDamagedFrameIsAccountedFor(Wrapped wrapped) throws IOException {
    String frame = wrapped.frame.replace(" ", "");
    StringBuilder file = new StringBuilder(pcap(wrapped.linkType));
    for (int at = 0; at < size(frame); at++) {
      file.append(record(0, frame, at));
      for (String value : List.of("00", "01", "80", "ff")) {
        file.append(record(frame.substring(0, 2 * at) + value + frame.substring(2 * at + 2)));
      }
    }
    CaptureReader reader = CaptureReader.open(new ByteArrayInputStream(bytes(file.toString())));
    long found =
        Captures.read(reader.openUdpTunnels()).packets().stream()
            .map(Captures.Seen::frame)
            .distinct()
            .count();
    assertThat(found + reader.otherFrames().values().stream().mapToLong(n -> n).sum())
        .isEqualTo(5L * size(frame));
  }

  @Test
  void udpTunnelsStayClosedUnlessAskedFor() throws IOException {
    assertThat(Captures.read(open(1, all().get(0).frame)).packets().get(0).flow().destinationPort())
        .isEqualTo(4789);
  }

  @ParameterizedTest
  @ValueSource(ints = {2152, 4789, 6081, 6635, 37008})
  void rtpOnATunnelsPortStaysRtp(int port) throws IOException {
    String rtp = PAYLOAD + "d5".repeat(60);
    assertThat(Captures.read(open(1, inUdp("", port, rtp).frame).openUdpTunnels()).payloads())
        .containsExactly(rtp);
  }

  @Test
  void anAggregateGivesEachOfItsPackets() throws IOException {
    String subframe = MACS + u16(size(SNAP)) + SNAP;
    String arp = MACS + "000a aaaa03 000000 0806 0001";
    CaptureReader reader = open(105, "8801" + WIFI + "8000" + arp + subframe + "0000" + subframe);
    assertThat(Captures.read(reader).payloads()).containsExactly(PAYLOAD, PAYLOAD);
    assertThat(reader.otherFrames()).isEmpty();
  }

  @Test
  void whatCannotBeOpenedIsNamed() throws IOException {
    String eightDeep = IP;
    for (int i = 0; i < 8; i++) {
      eightDeep = ipv4(4, 0, 0, eightDeep);
    }
    CaptureReader reader =
        open(
            1,
            MACS + "0800" + eightDeep,
            inIp("", 4, eightDeep).frame,
            inIp("", 50, "00").frame,
            inIp("", 47, "0000 883e").frame,
            MACS + "0806 0001");
    Captures.Result result = Captures.read(reader);
    assertThat(result.payloads()).containsExactly(PAYLOAD);
    assertThat(result.warnings())
        .containsExactly(
            "skipped 1 frame: cannot open tunnels nested more than 8 deep",
            "skipped 1 frame: cannot open IPsec ESP",
            "skipped 1 frame: cannot open GRE protocol 0x883e");
    assertThat(reader.otherFrames()).containsEntry("ARP", 1L);
  }
}
