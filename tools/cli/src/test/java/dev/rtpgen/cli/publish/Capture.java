package dev.rtpgen.cli.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;

/** Builds a pcap file of UDP datagrams on loopback, apart from the code under test. */
final class Capture {
  static final int RTP_PORT = 40000;
  static final int RTCP_PORT = 40001;
  private static final int HEADERS = 28;

  private final ByteArrayOutputStream file = new ByteArrayOutputStream();

  Capture() {
    file.writeBytes(hex("a1b2c3d4 0002 0004 00000000 00000000 0000ffff 00000065"));
  }

  static byte[] hex(String text) {
    return HexFormat.of().parseHex(text.replace(" ", ""));
  }

  static byte[] rtp(int payloadType, byte[] payload) {
    ByteBuffer packet = ByteBuffer.allocate(12 + payload.length);
    return packet
        .put((byte) 0x80)
        .put((byte) payloadType)
        .put(hex("0001 00000000 00000007"))
        .put(payload)
        .array();
  }

  /** A receiver report, then an XR packet of whole words. */
  static byte[] xr(byte[] blocks) {
    ByteBuffer packet = ByteBuffer.allocate(16 + blocks.length).put(hex("80c90001 00000007 80cf"));
    return packet.putShort((short) (blocks.length / 4 + 1)).putInt(7).put(blocks).array();
  }

  /** A SIP message that announces media on {@link #RTP_PORT}. */
  Capture invite(int payloadType, String rtpmap) {
    String sdp =
        "v=0\r\no=- 1 1 IN IP4 127.0.0.1\r\ns=-\r\nc=IN IP4 127.0.0.1\r\nt=0 0\r\n"
            + "m=audio %1$d RTP/AVP %2$d\r\na=rtpmap:%2$d %3$s\r\n"
                .formatted(RTP_PORT, payloadType, rtpmap);
    String head =
        "INVITE sip:b@127.0.0.1 SIP/2.0\r\nCall-ID: "
            + file.size()
            + "\r\nCSeq: 1 INVITE\r\nContent-Type: application/sdp\r\n";
    return add(5060, (head + "Content-Length: " + sdp.length() + "\r\n\r\n" + sdp).getBytes(UTF_8));
  }

  Capture add(int port, byte[] datagram) {
    return add(port, datagram, datagram.length);
  }

  /** A datagram of which the capture keeps only the first bytes. */
  Capture add(int port, byte[] datagram, int kept) {
    ByteBuffer record = ByteBuffer.allocate(16 + HEADERS + kept);
    record.putLong(0).putInt(HEADERS + kept).putInt(HEADERS + datagram.length);
    record.putShort((short) 0x4500).putShort((short) (HEADERS + datagram.length));
    record.put(hex("00000000 40110000 7f000001 7f000001 c350")).putShort((short) port);
    record.putShort((short) (8 + datagram.length)).putShort((short) 0).put(datagram, 0, kept);
    file.writeBytes(record.array());
    return this;
  }

  Path write(Path folder) throws IOException {
    return Files.write(Files.createTempFile(folder, "capture", ".pcap"), file.toByteArray());
  }
}
