package dev.rtpgen.rtp.session;

import dev.rtpgen.rtp.RtcpCompound;
import dev.rtpgen.rtp.RtcpPacket;
import dev.rtpgen.rtp.RtpPacket;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Keeps what a session sends and receives. */
final class Tap implements SessionListener {
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Seen(byte[] bytes, InetSocketAddress from, InetSocketAddress to, long nanos) {
    boolean isRtcp() {
      return Byte.toUnsignedInt(bytes[1]) == 200 || Byte.toUnsignedInt(bytes[1]) == 201;
    }

    RtpPacket rtp() {
      return RtpPacket.decode(bytes);
    }

    List<RtcpPacket> rtcp() {
      return RtcpCompound.decode(bytes).packets();
    }
  }

  private final List<Seen> all = new ArrayList<>();

  @Override
  public void datagram(
      ByteBuffer datagram, InetSocketAddress from, InetSocketAddress to, long nanos) {
    byte[] bytes = new byte[datagram.remaining()];
    datagram.get(bytes);
    all.add(new Seen(bytes, from, to, nanos));
  }

  List<Seen> rtp() {
    return all.stream().filter(seen -> !seen.isRtcp()).toList();
  }

  List<Seen> rtcpTo(InetSocketAddress to) {
    return all.stream().filter(seen -> seen.isRtcp() && seen.to.equals(to)).toList();
  }
}
