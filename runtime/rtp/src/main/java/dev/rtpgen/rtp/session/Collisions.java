package dev.rtpgen.rtp.session;

import dev.rtpgen.rtp.internal.loop.Binding;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Deals with packets that carry this session's own SSRC (RFC 3550 section 8.2). */
final class Collisions {
  private static final int MAX_ADDRESSES = 16;
  private static final long REMEMBERED = 50 * Times.SECOND;

  private final Context context;
  private final Reporter reporter;
  private final @Nullable Sender sender;
  private final Map<InetSocketAddress, Long> conflicts = new HashMap<>();
  private long formerSsrc = -1;

  Collisions(Context context, Reporter reporter, @Nullable Sender sender) {
    this.context = context;
    this.reporter = reporter;
    this.sender = sender;
  }

  /** Whether packets that this session sent may carry that SSRC. */
  boolean isOrWasOwn(long ssrc) {
    return ssrc == context.ssrc || ssrc == formerSsrc;
  }

  /**
   * Leaves the SSRC to whoever sent it from that address, and says whether it did. An address that
   * has caused a change before is a loop, and changing again would never end.
   */
  boolean yieldTo(InetSocketAddress from) {
    long now = context.loop.now();
    conflicts.values().removeIf(seen -> now - seen > REMEMBERED);
    if (conflicts.containsKey(from) || conflicts.size() >= MAX_ADDRESSES) {
      conflicts.replace(from, now);
      return false;
    }
    conflicts.put(from, now);
    reporter.abandonSsrc();
    formerSsrc = context.ssrc;
    while (context.ssrc == formerSsrc || context.members.find(context.ssrc) != null) {
      context.ssrc = context.randomWord();
    }
    if (sender != null) {
      sender.packets = 0;
      sender.octets = 0;
    }
    context.count(Counter.SSRC_CHANGES);
    context.warn(
        String.format(
            "%s has the SSRC 0x%08x too; changing to 0x%08x",
            Binding.text(from), formerSsrc, context.ssrc));
    return true;
  }
}
