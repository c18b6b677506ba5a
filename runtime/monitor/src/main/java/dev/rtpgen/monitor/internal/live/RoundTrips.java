package dev.rtpgen.monitor.internal.live;

import dev.rtpgen.monitor.internal.XrFields;
import dev.rtpgen.monitor.internal.xr.ReportBudget;
import dev.rtpgen.rtp.DelaySinceLastRr;
import dev.rtpgen.rtp.ReceiverDelay;
import dev.rtpgen.rtp.ReceiverReferenceTime;
import dev.rtpgen.rtp.ReceiverRttToken;
import dev.rtpgen.rtp.XrBlock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Both ends of a receiver's round trip measurement (RFC 3611, sections 4.4 and 4.5). */
final class RoundTrips {
  private static final long SECONDS_FROM_1900_TO_1970 = 2_208_988_800L;
  private static final int SHORT_UNITS = 65536;
  private static final int MAX_ASKERS = 1024;
  private static final int BLOCK_HEADER_BYTES = 4;
  private static final int ANSWER_BYTES = 12;

  /** Rounding can take a very short trip this far below zero. */
  private static final int ROUNDING_UNITS = 64;

  private record Question(long time, long arrivalNanos) {}

  private final ReceiverRttToken token;

  /** In the order of asking, so that those who found no room are answered first. */
  private final Map<Long, Question> unanswered = new LinkedHashMap<>();

  private @Nullable Duration latest;

  RoundTrips(ReceiverRttToken token) {
    this.token = token;
  }

  void received(long reporter, XrBlock block, long ownSsrc, long now) {
    if (block instanceof ReceiverReferenceTime time) {
      if (unanswered.size() < MAX_ASKERS || unanswered.containsKey(reporter)) {
        unanswered.put(reporter, new Question(middle(time), now));
      }
    } else if (block instanceof DelaySinceLastRr answers) {
      for (ReceiverDelay answer : answers.receivers()) {
        int units = (int) (middle(reference(now)) - answer.lastRr() - answer.delaySinceLastRr());
        if (answer.ssrc() == ownSsrc && answer.lastRr() != 0 && units > -ROUNDING_UNITS) {
          latest = Duration.ofNanos(Math.max(0, units) * XrFields.SECOND / SHORT_UNITS);
        }
      }
    }
  }

  /** A sender asks nothing, since its sender reports do. */
  void report(ReportBudget budget, boolean sendsMedia, long now) {
    if (!sendsMedia) {
      budget.add(List.of(reference(now)), Integer.MAX_VALUE);
    }
    if (!sendsMedia && token.mode() == ReceiverRttToken.Mode.SENDER) {
      return;
    }
    Integer maxSize = token.maxSize();
    // Half is left for the reports on streams.
    int bytes = Math.min(budget.left() / 2, maxSize == null ? Integer.MAX_VALUE : maxSize);
    int most = (bytes - BLOCK_HEADER_BYTES) / ANSWER_BYTES;
    List<ReceiverDelay> answers = new ArrayList<>();
    Iterator<Map.Entry<Long, Question>> askers = unanswered.entrySet().iterator();
    while (askers.hasNext() && answers.size() < most) {
      Map.Entry<Long, Question> asker = askers.next();
      long delay = XrFields.shortTime(now - asker.getValue().arrivalNanos);
      answers.add(new ReceiverDelay(asker.getKey(), asker.getValue().time, delay));
      askers.remove();
    }
    if (!answers.isEmpty()) {
      budget.add(List.of(new DelaySinceLastRr(answers)), bytes);
    }
  }

  Optional<Duration> latest() {
    return Optional.ofNullable(latest);
  }

  private static ReceiverReferenceTime reference(long epochNanos) {
    return new ReceiverReferenceTime(
        XrFields.word(epochNanos / XrFields.SECOND + SECONDS_FROM_1900_TO_1970),
        epochNanos % XrFields.SECOND * XrFields.WORD / XrFields.SECOND);
  }

  private static long middle(ReceiverReferenceTime time) {
    return XrFields.ntpMiddle(time.ntpSeconds(), time.ntpFraction());
  }
}
