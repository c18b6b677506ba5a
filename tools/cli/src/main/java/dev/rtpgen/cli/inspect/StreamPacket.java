package dev.rtpgen.cli.inspect;

import dev.rtpgen.cli.inspect.internal.RtpStartView;
import dev.rtpgen.core.Settings;
import dev.rtpgen.core.sdp.spi.PayloadBody;
import dev.rtpgen.rtp.RtpPacketView;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One RTP packet of a stream. It is reused for the next. */
final class StreamPacket {
  /** The fixed header, which can always be read. */
  final RtpStartView header = new RtpStartView();

  /** The whole packet, if {@link #isWhole}. */
  final RtpPacketView view;

  /** The layout of its payload, once an analyser has found one. */
  @Nullable PayloadBody body;

  private @Nullable Datagram datagram;
  private boolean whole;

  StreamPacket(Settings settings) {
    view = new RtpPacketView(settings);
  }

  void wrap(Datagram datagram) {
    this.datagram = datagram;
    body = null;
    datagram.wrap(header);
    whole = !datagram.isCut() && datagram.wrap(view);
  }

  /** Its bytes, time, TTL and frame number. */
  Datagram datagram() {
    return Objects.requireNonNull(datagram);
  }

  /** Whether all of it was captured and could be framed. */
  boolean isWhole() {
    return whole;
  }
}
