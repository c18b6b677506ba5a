package dev.rtpgen.rtp.internal.send;

import java.io.IOException;
import java.util.Map;

/** Feeds a session's {@link RtpSender}, and decides when each packet leaves. */
public interface Pacer {
  /** Starts the source. */
  void start() throws IOException;

  /** Begins to send. */
  void begin();

  void stop();

  /** Closes the source. Not for the loop's thread, as it waits for the source. */
  void close() throws IOException;

  /** What the format's tracker has counted. */
  default Map<String, Long> counts() {
    return Map.of();
  }
}
