package dev.rtpgen.rtp.internal.send;

import dev.rtpgen.rtp.internal.state.RtpTime;
import java.io.Closeable;
import java.io.IOException;
import java.util.Map;

/**
 * Feeds a session's {@link RtpSender} from a source while the session is running. Closing waits for
 * the source, and so is not for the loop's thread.
 */
public interface Pacer extends Closeable {
  /** Beyond this, the schedule moves instead of being caught up with. */
  long MAX_SKEW = RtpTime.SECOND;

  /** Starts the source. Nothing is sent until the loop's next turn. */
  void start() throws IOException;

  /** What the format's tracker has counted. */
  default Map<String, Long> counts() {
    return Map.of();
  }
}
