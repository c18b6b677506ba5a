package dev.rtpgen.rtp.srtp;

import dev.rtpgen.rtp.internal.srtp.SrtcpPacketView;
import dev.rtpgen.rtp.internal.srtp.SrtpPacketView;
import java.nio.ByteBuffer;

/** The packet that is being protected or checked, without its trailer. One object is reused. */
final class Packet {
  final boolean isRtcp;

  /** Authenticated after the body: SRTP's rollover counter, or SRTCP's index field. */
  final byte[] counter = new byte[Integer.BYTES];

  /** The HMAC tag of the trailer; empty for AES-GCM. */
  final byte[] tag;

  byte[] bytes = {};
  int start;

  /** Where the encrypted part starts. */
  int body;

  int end;
  long ssrc;
  int sequenceNumber;
  long index;

  private final ByteBuffer rollovers = ByteBuffer.wrap(counter);
  private final SrtpPacketView rtp = new SrtpPacketView();
  private final SrtcpPacketView rtcp = new SrtcpPacketView();

  Packet(boolean isRtcp, int tagBytes) {
    this.isRtcp = isRtcp;
    this.tag = new byte[tagBytes];
  }

  /** Reads the header; false if the bytes end inside it. */
  boolean wrap(byte[] bytes, int offset, int length) {
    this.bytes = bytes;
    start = offset;
    end = offset + length;
    if (isRtcp && rtcp.tryWrap(bytes, offset, length)) {
      body = rtcp.bodyOffset();
      ssrc = rtcp.ssrc();
      return true;
    } else if (!isRtcp && rtp.tryWrap(bytes, offset, length)) {
      body = rtp.bodyOffset();
      ssrc = rtp.ssrc();
      sequenceNumber = rtp.sequenceNumber();
      return true;
    }
    return false;
  }

  void setRtpIndex(long index) {
    this.index = index;
    rollovers.putInt(0, (int) (index >>> Short.SIZE));
  }
}
