package dev.rtpgen.capture;

import dev.rtpgen.core.Bytes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;

/** Capture files spelled in hex, without the code under test. */
final class Captures {
  static final String V6_HOSTS =
      "20010db8000000000000000000000001 20010db8000000000000000000000002";

  private Captures() {}

  /** A packet's copy. */
  record Seen(long frame, long timeNanos, Flow flow, int ttl, String payload, int originalSize) {}

  /** All that a reader gave. */
  record Result(List<Seen> packets, List<String> warnings) {
    List<String> payloads() {
      return packets.stream().map(Seen::payload).toList();
    }
  }

  static Result read(String hex) throws IOException {
    return read(CaptureReader.open(new ByteArrayInputStream(bytes(hex))));
  }

  static Result read(CaptureReader opened) throws IOException {
    try (CaptureReader reader = opened) {
      List<Seen> packets = new ArrayList<>();
      while (reader.next()) {
        CapturedPacket p = reader.packet();
        int at = p.payloadOffset();
        String payload = HexFormat.of().formatHex(p.buffer(), at, at + p.payloadSize());
        packets.add(
            new Seen(p.frame(), p.timeNanos(), p.flow(), p.ttl(), payload, p.originalSize()));
      }
      return new Result(packets, reader.warnings());
    }
  }

  static byte[] bytes(String hex) {
    return Bytes.fromHex(hex).toByteArray();
  }

  static int size(String hex) {
    return bytes(hex).length;
  }

  static String u16(int value) {
    return String.format(Locale.ROOT, "%04x", value);
  }

  static String u32(long value) {
    return String.format(Locale.ROOT, "%08x", value);
  }

  /** A big-endian file with times in microseconds. */
  static String pcap(int linkType, String... records) {
    return "a1b2c3d4 00020004 00000000 00000000 0000ffff"
        + u32(linkType)
        + String.join("", records);
  }

  static String record(String frame) {
    return record(0, frame, size(frame));
  }

  static String record(long seconds, String frame, int keptBytes) {
    String kept = frame.replace(" ", "").substring(0, 2 * keptBytes);
    return u32(seconds) + u32(0) + u32(keptBytes) + u32(size(frame)) + kept;
  }

  /** A big-endian pcapng block. */
  static String block(long type, String body) {
    String padded = body + "00".repeat(Math.floorMod(-size(body), 4));
    String length = u32(size(padded) + 12L);
    return u32(type) + length + padded + length;
  }

  /** From port 5004 to 5006. */
  static String udp(String payload) {
    return "138c138e" + u16(size(payload) + 8) + "0000" + payload;
  }

  /** From 192.0.2.1 to 192.0.2.2, with TTL 63. */
  static String ipv4(int protocol, int id, int flagsAndOffset, String payload) {
    return "4500"
        + u16(size(payload) + 20)
        + u16(id)
        + u16(flagsAndOffset)
        + u16(0x3f00 + protocol)
        + "0000 c0000201 c0000202"
        + payload;
  }

  static String udp4(String payload) {
    return ipv4(17, 0, 0, udp(payload));
  }

  /** With hop limit 62. */
  static String ipv6(int next, String payload) {
    return "60000000" + u16(size(payload)) + u16(next * 256 + 62) + V6_HOSTS + payload;
  }
}
