package dev.rtpgen.benchmarks.scenarios;

import dev.rtpgen.rtp.io.Sink;
import dev.rtpgen.rtp.io.Source;
import dev.rtpgen.rtp.session.MediaStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;

/** Stereo apt-X at 4 ms, whose payloads begin with their number, so that a sink can check them. */
final class NumberedAudio {
  static final int PAYLOAD_TYPE = 98;
  static final int PAYLOAD_BYTES = 192;
  static final int DATAGRAM_BYTES = 12 + PAYLOAD_BYTES;
  static final int TICKS = 192;
  static final long PACKET_NANOS = 4_000_000;

  private NumberedAudio() {}

  /** A stream to any free port on loopback. */
  static MediaStream stream(String moreLines) {
    String sdp =
        """
        v=0
        o=- 1 1 IN IP4 127.0.0.1
        s=-
        c=IN IP4 127.0.0.1
        t=0 0
        m=audio 5004 RTP/AVP 98
        a=rtpmap:98 aptx/48000/2
        a=fmtp:98 variant=standard; bitresolution=16
        a=ptime:4
        """;
    return MediaStream.parse(sdp + moreLines)
        .at(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
  }

  /** Gives a payload at each read. */
  static final class Counting implements Source {
    private final int packets;
    private int next;

    Counting(int packets) {
      this.packets = packets;
    }

    @Override
    public int read(ByteBuffer into) {
      if (next == packets) {
        return -1;
      }
      into.putInt(into.position(), next++).position(into.position() + PAYLOAD_BYTES);
      return PAYLOAD_BYTES;
    }

    @Override
    public boolean mayBlock() {
      return false;
    }
  }

  /** Counts the payloads, and fails on one that is out of order. */
  static final class Checking implements Sink {
    private int last = -1;
    private int count;

    @Override
    public void write(ByteBuffer units) {
      int number = units.getInt(units.position());
      if (number <= last || units.remaining() != PAYLOAD_BYTES) {
        throw new IllegalStateException(
            "payload " + number + " of " + units.remaining() + " bytes follows " + last);
      }
      last = number;
      count++;
    }

    /** To be read once the receiver has ended. */
    int count() {
      return count;
    }

    @Override
    public boolean wantsFiller() {
      return false;
    }

    @Override
    public boolean mayBlock() {
      return false;
    }
  }
}
