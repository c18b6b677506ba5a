package dev.rtpgen.rtp.session;

import dev.rtpgen.rtp.XrBlock;
import java.util.List;

/** Adds XR blocks to a session's reports. */
@FunctionalInterface
public interface XrSupplier {
  /**
   * The blocks for the report that is about to leave, the last one too. It is called on the
   * session's thread. The interval between reports grows with their size, so the RTCP bandwidth is
   * kept whatever is returned.
   *
   * @param budgetBytes what the MTU leaves for blocks; one that does not fit is left out
   * @param nowNanos the time on the session's {@link RtpClock}
   */
  List<? extends XrBlock> blocks(int budgetBytes, long nowNanos);

  /** In place of {@link #blocks}, for a report that says BYE: nothing should be held back. */
  default List<? extends XrBlock> lastBlocks(int budgetBytes, long nowNanos) {
    return blocks(budgetBytes, nowNanos);
  }

  /**
   * Whether it supplies the blocks of an {@code a=rtcp-xr} token, named in lower case. A receiver
   * warns of the tokens in its SDP that nothing fills.
   */
  default boolean fills(String token) {
    return true;
  }
}
