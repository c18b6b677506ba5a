package dev.rtpgen.rtp.internal.rtcp;

import dev.rtpgen.rtp.ReceptionReport;
import dev.rtpgen.rtp.internal.state.RtpTime;
import dev.rtpgen.rtp.internal.state.SessionState;
import dev.rtpgen.rtp.session.Counter;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Warns a sender when a receiver's reports show lasting loss, and when that is over. Under RTP/AVP
 * a sender must watch for congestion (RFC 3551, section 2), and a fixed-rate one can only tell its
 * operator.
 */
final class LossWatch {
  private static final int LASTING_REPORTS = 3;

  /** Just over 1%, in the report's 256ths. */
  private static final int MIN_FRACTION = 3;

  private static final int MAX_RECEIVERS = 64;

  /** A receiver's run of reports with loss, and how many have had none since. */
  private record Run(ReceptionReport first, int reports, int clean) {}

  private final SessionState session;
  private final Map<Long, Run> runs = new HashMap<>();

  // For the one receiver of a unicast stream, in which nothing may arrive at all.
  private long highestSequence = -1;
  private long sentAtLastReport;
  private int emptyReports;

  LossWatch(SessionState session) {
    this.session = session;
  }

  /** If all is lost, a report has no block for the stream, or repeats one (RFC 8083, 4.2). */
  void progress(long receiver, @Nullable ReceptionReport block) {
    long sent = session.get(Counter.PACKETS_SENT);
    if (block != null && block.highestSequence() != highestSequence) {
      if (emptyReports >= LASTING_REPORTS) {
        session.warn("the receiver 0x%08x gets packets again", receiver);
      }
      highestSequence = block.highestSequence();
      emptyReports = 0;
    } else if (sent > sentAtLastReport && ++emptyReports == LASTING_REPORTS) {
      session.warn(
          "the receiver 0x%08x reports that no packets arrive; check the path to its RTP port",
          receiver);
    }
    sentAtLastReport = sent;
  }

  void report(long receiver, ReceptionReport block) {
    runs.keySet().removeIf(ssrc -> session.members.find(ssrc) == null);
    Run before = runs.remove(receiver);
    int reports = before == null ? 0 : before.reports;
    if (block.fractionLost() < MIN_FRACTION) {
      if (before != null && reports >= LASTING_REPORTS && before.clean + 1 < LASTING_REPORTS) {
        runs.put(receiver, new Run(before.first, reports, before.clean + 1));
      } else if (reports >= LASTING_REPORTS) {
        session.warn("the receiver 0x%08x no longer reports lasting loss", receiver);
      }
    } else if (runs.size() < MAX_RECEIVERS) {
      ReceptionReport first = before == null ? block : before.first;
      runs.put(receiver, new Run(first, reports + 1, 0));
      if (reports + 1 == LASTING_REPORTS) {
        session.warn(
            "the receiver 0x%08x reports lasting loss: %d of the last %d packets; the path may be congested",
            receiver,
            block.cumulativeLost() - first.cumulativeLost(),
            RtpTime.word(block.highestSequence() - first.highestSequence()));
      }
    }
  }
}
