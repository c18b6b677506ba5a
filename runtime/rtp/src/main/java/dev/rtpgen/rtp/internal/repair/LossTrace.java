package dev.rtpgen.rtp.internal.repair;

/** What became of the latest extended sequence numbers for which no repair can come any more. */
public interface LossTrace {
  /** The source. */
  long ssrc();

  /** Changes when another source or sequence begins. */
  int timeline();

  /** The first sequence number that is remembered. */
  long begin();

  /** The one after the last. */
  long end();

  /** Whether its media neither arrived nor was rebuilt. */
  boolean isLost(long sequence);

  /** Whether it never arrived, but was rebuilt. */
  boolean isRepaired(long sequence);
}
