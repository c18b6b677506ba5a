package dev.rtpgen.rtp.internal.loop;

/** An action that can be scheduled again and again without allocating. For the loop's thread. */
public interface Timer {
  /** Runs the action once at that time, instead of at any earlier setting. */
  void at(long nanos);

  void cancel();
}
