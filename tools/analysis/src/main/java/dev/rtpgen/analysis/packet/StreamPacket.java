package dev.rtpgen.analysis.packet;

import dev.rtpgen.analysis.headers.RtpStartView;
import dev.rtpgen.core.Settings;
import dev.rtpgen.core.sdp.spi.PayloadBody;
import dev.rtpgen.rtp.RtpPacketView;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One RTP packet of a stream. It is reused for the next. */
public final class StreamPacket {
  private final RtpStartView header = new RtpStartView();
  private final RtpPacketView view;
  private @Nullable PayloadBody body;
  private @Nullable Datagram datagram;
  private boolean whole;

  public StreamPacket(Settings settings) {
    view = new RtpPacketView(settings);
  }

  public void wrap(Datagram datagram) {
    this.datagram = datagram;
    body = null;
    datagram.wrap(header);
    whole = !datagram.isCut() && datagram.wrap(view);
  }

  /** Its bytes, time, TTL and frame number. */
  public Datagram datagram() {
    return Objects.requireNonNull(datagram);
  }

  /** Whether all of it was captured and could be framed. */
  public boolean isWhole() {
    return whole;
  }

  /** The fixed header, which can always be read. */
  public RtpStartView header() {
    return header;
  }

  /** The whole packet, if {@link #isWhole}. */
  public RtpPacketView view() {
    return view;
  }

  /** The layout of its payload, once an analyser has found one. */
  public @Nullable PayloadBody body() {
    return body;
  }

  public void body(PayloadBody body) {
    this.body = body;
  }
}
