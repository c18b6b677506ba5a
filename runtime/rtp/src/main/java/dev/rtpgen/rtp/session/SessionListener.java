package dev.rtpgen.rtp.session;

/** Watches a session: its opening, and all that a {@link TrafficListener} hears. */
public interface SessionListener extends TrafficListener {
  /** The session has its ports, and nothing has been sent or received yet. */
  default void opened(RtpSession session) {}
}
