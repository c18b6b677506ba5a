package dev.rtpgen.fuzz;

import static dev.rtpgen.fuzz.Target.check;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.rtpgen.analysis.CaptureAnalysis;
import dev.rtpgen.analysis.Findings;
import dev.rtpgen.analysis.PacketListener;
import dev.rtpgen.analysis.packet.Decoders;
import dev.rtpgen.analysis.stream.StreamContext;
import dev.rtpgen.analysis.stream.Verdict;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.monitor.Thresholds;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/**
 * Tunnels, Wi-Fi, TURN, SAP and TCP reassembly. The input is records of a kind, a modifier, a
 * length and bytes, which this target wraps in sound outer headers, so that changes reach the
 * readers inside.
 */
final class FramingsTarget implements Target {
  /** A record's kind chooses one of these, or is a TCP segment. */
  private static final int[] LINK_TYPES = {1, 127, 239, 9};

  private static final int[] UDP_PORTS = {3478, 9875, 4789, 6081, 2152, 37008, 6635, 5060};
  private static final int TCP = LINK_TYPES.length + UDP_PORTS.length;
  private static final String MACS = "020000000001 020000000002";
  private static final String SDP =
      "v=0\r\nc=IN IP4 127.0.0.2\r\na=group:BUNDLE a\r\nm=audio 3478 RTP/AVP 8\r\na=mid:a\r\n";

  private static byte[] hex(String text) {
    return HexFormat.of().parseHex(text.replace(" ", ""));
  }

  private static String text(String text) {
    return HexFormat.of().formatHex(text.getBytes(ISO_8859_1));
  }

  /** Three records, in which {@code #} is an RTP packet and {@code @} that packet in UDP and IP. */
  private static byte[] seed(int kind, String template) {
    ByteArrayOutputStream seed = new ByteArrayOutputStream();
    for (int n = 1; n <= 3; n++) {
      byte[] bytes =
          hex(
              template
                  .replace("@", "4500002c 00000000 40110000 7f000001 7f000002 138c138c 00180000 #")
                  .replace("#", "8008000" + n + "00000" + n + "00 00000007 d5d5d5d5"));
      seed.writeBytes(new byte[] {(byte) kind, 0, (byte) bytes.length});
      seed.writeBytes(bytes);
    }
    return seed.toByteArray();
  }

  @Override
  public List<byte[]> seeds() {
    String gre = MACS + "0800 45000000 00000000 402f0000 7f000001 7f000002";
    String frame = MACS + "0800 @";
    String wifi = "0000" + MACS + "020000000003 0000";
    String stun =
        "0017 0020 2112a442 000102030405060708090a0b 0012 0008 0001 329e e112a640 0013 0010 #";
    String setup = "SETUP rtsp://a RTSP/1.0\r\nCSeq: 1\r\nTransport: interleaved=0-1\r\n\r\n";
    List<byte[]> seeds = new ArrayList<>();
    List.of(
            gre + "1000 88be 00000001 1064000700000003" + frame,
                gre + "0000 22eb 206400070000000100008000" + frame,
            MACS + "8847 00064140 00000001" + frame, MACS + "8864 1100 0007 002e 0021 @")
        .forEach(each -> seeds.add(seed(0, each)));
    seeds.add(
        seed(
            1,
            "00000900 02000000 20 8801"
                + wifi
                + "8000 0000"
                + (MACS + "0034 aaaa03000000 0800 @ 0000").repeat(2)));
    seeds.add(seed(2, "02000001 0005000a 00000000 0030 0009 @"));
    seeds.add(seed(3, "ff03 0021 @"));
    List<String> inUdp =
        List.of(
            stun,
            "20000001 7f000001" + text(SDP),
            "08000000 00002a00" + frame,
            "0100 0800 00000000 01080300 @",
            "34ff 0034 00000001 0000 00 85 01100900 @",
            "01 00 0001 00 2902003a 01" + frame,
            "00064140 @",
            text("INVITE sip:a SIP/2.0\r\n\r\n" + SDP));
    for (int i = 0; i < inUdp.size(); i++) {
      seeds.add(seed(LINK_TYPES.length + i, inUdp.get(i)));
    }
    seeds.add(seed(LINK_TYPES.length, "4001 0010 #"));
    seeds.add(seed(LINK_TYPES.length, "a0c90001 00000007 81ca0002 00000007 01026162"));
    String described = "RTSP/1.0 200 OK\r\nContent-Length: " + SDP.length() + "\r\n\r\n" + SDP;
    List.of("0010 #", "4001 0010 #", stun, text(described + setup) + "2400 0010 #")
        .forEach(each -> seeds.add(seed(TCP, each)));
    return seeds;
  }

  @Override
  public boolean run(byte[] input) throws IOException {
    Decoders decoders =
        new Decoders(
            () -> {
              throw new AssertionError("no value is shown");
            },
            false,
            Map.of());
    StreamContext context =
        new StreamContext(
            decoders,
            PayloadFormats.installed(),
            List.of(),
            Thresholds.DEFAULT,
            StreamContext.Depth.PLOTS);
    Findings findings =
        CaptureAnalysis.open(new ByteArrayInputStream(pcapng(ByteBuffer.wrap(input))))
            .read(context, new PacketListener() {}, (frames, bytes) -> true);
    check(findings.errors().isEmpty(), findings.errors());
    long counted = findings.frameKinds().values().stream().mapToLong(count -> count).sum();
    check(counted == findings.frames(), findings.frames(), findings.frameKinds());
    findings.streams().forEach(Verdict::of);
    return !findings.streams().isEmpty();
  }

  private static byte[] pcapng(ByteBuffer input) {
    ByteBuffer file = ByteBuffer.allocate(200 + 40 * input.remaining());
    file.put(hex("0a0d0d0a 0000001c 1a2b3c4d 00010000 ffffffffffffffff 0000001c"));
    for (int type : LINK_TYPES) {
      file.putInt(1).putInt(20).putInt(type << 16).putInt(0).putInt(20);
    }
    int sequence = -100;
    for (long micros = 0; input.remaining() >= 3; micros += 20_000) {
      int kind = Math.min(TCP, input.get() & 15);
      int modifier = input.get();
      byte[] bytes = new byte[Math.min(Byte.toUnsignedInt(input.get()), input.remaining())];
      input.get(bytes);
      ByteBuffer frame = ByteBuffer.allocate(64 + bytes.length);
      if (kind >= LINK_TYPES.length) {
        frame.put(
            hex(
                MACS
                    + "0800 45000000 00000000"
                    + (kind == TCP ? "4006" : "4011")
                    + "0000 7f000001 7f000002 0001"));
        if (kind == TCP) {
          // An odd modifier moves the segment back or ahead.
          frame
              .putShort((short) 554)
              .putInt(sequence + (modifier % 2 == 0 ? 0 : modifier))
              .put(hex("00000000 5018ffff 00000000"));
          sequence += bytes.length;
        } else {
          frame
              .putShort((short) UDP_PORTS[kind - LINK_TYPES.length])
              .putInt((8 + bytes.length) << 16);
        }
      }
      int sent = frame.put(bytes).position();
      // An even one is cut off by a snap length.
      int kept = Math.max(0, sent - (modifier % 2 == 0 ? Math.abs(modifier) / 2 : 0));
      int padded = (kept + 3) & ~3;
      file.putInt(6)
          .putInt(32 + padded)
          .putInt(kind < LINK_TYPES.length ? kind : 0)
          .putLong(micros);
      file.putInt(kept).putInt(sent).put(frame.array(), 0, padded).putInt(32 + padded);
    }
    return Arrays.copyOf(file.array(), file.position());
  }

  @Override
  public int longestInput() {
    return 1024;
  }

  @Override
  public long allowance(int inputSize) {
    return 64 << 20;
  }
}
