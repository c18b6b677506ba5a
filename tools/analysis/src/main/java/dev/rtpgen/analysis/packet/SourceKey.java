package dev.rtpgen.analysis.packet;

import dev.rtpgen.capture.Flow;

/**
 * One SSRC on one flow, and on one channel of RTSP. The same source elsewhere is another stream.
 */
public record SourceKey(Flow flow, int channel, long ssrc) {
  public static SourceKey of(Datagram datagram, long ssrc) {
    return new SourceKey(datagram.flow(), datagram.channel(), ssrc);
  }

  /** Like {@link #equals}, without making a key for each packet. */
  public boolean matches(Datagram datagram, long otherSsrc) {
    return ssrc == otherSsrc && channel == datagram.channel() && flow.equals(datagram.flow());
  }
}
