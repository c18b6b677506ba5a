package dev.rtpgen.rtp.session;

import java.time.Duration;

/**
 * A telephone event (RFC 4733), such as a DTMF digit.
 *
 * @param ssrc the sender
 * @param event 0 to 9 are the digits, 10 is the star, 11 the hash, and 12 to 15 are A to D
 * @param volume in dB below 0 dBm0
 * @param duration how long the key was held, as far as its packets arrived
 * @param timestamp the RTP timestamp at which the event began
 */
public record KeyPress(long ssrc, int event, int volume, Duration duration, long timestamp) {
  private static final String KEYS = "0123456789*#ABCD";

  /** The key's label, such as {@code 5} or {@code #}; for another signal, {@code event 32}. */
  public String key() {
    return event < KEYS.length() ? KEYS.substring(event, event + 1) : "event " + event;
  }
}
