package dev.rtpgen.rtp.io;

/**
 * A stretch of a stream for which there are no bytes.
 *
 * @param ticks its length on the RTP clock
 * @param bytes the size of the whole units that would fill it
 */
public record Gap(Cause cause, long ticks, long bytes) {
  /** Why the bytes are missing. */
  public enum Cause {
    /** Packets were lost, or came too late. */
    LOSS,
    /** The sender sent nothing. */
    SILENCE,
    /** The sink was too slow to take them. */
    OVERRUN,
    /** Another timeline begins here. No length connects the two, so it is 0. */
    RESTART
  }
}
