package dev.rtpgen.rtp.session;

import dev.rtpgen.core.Settings;
import dev.rtpgen.rtp.internal.loop.Loop;
import dev.rtpgen.rtp.internal.loop.Timer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;

/** What the parts of one session share. But for {@link #fail}, it is for the loop's thread. */
final class Context {
  final Loop loop;
  final RandomGenerator random;
  final Settings settings;
  final String cname;
  final SessionListener[] listeners;
  final Members members = new Members();
  final Failures failures = new Failures();
  final CountDownLatch done = new CountDownLatch(1);
  volatile long ssrc;

  private final Consumer<String> warnings;
  private final long[] counters = new long[Counter.values().length];
  private final long[] fates = new long[Fate.values().length];
  private final Set<Object> warned = new HashSet<>();
  private final List<Timer> timers = new ArrayList<>();

  Context(Loop loop, SessionBuilder options) {
    this.loop = loop;
    random = options.newRandom();
    settings = options.settings;
    cname = options.cname;
    listeners = options.listeners.toArray(SessionListener[]::new);
    warnings = options.warnings;
    ssrc = options.ssrc != null ? options.ssrc : randomWord();
  }

  long randomWord() {
    return Integer.toUnsignedLong(random.nextInt());
  }

  /** A timer whose failure is this session's, and does not reach the others on the loop. */
  Timer timer(Failures.Step action) {
    Timer timer = loop.timer(() -> guard(action));
    timers.add(timer);
    return timer;
  }

  void cancelTimers() {
    timers.forEach(Timer::cancel);
  }

  void guard(Failures.Step action) {
    try {
      action.run();
    } catch (Throwable e) {
      fail(e);
    }
  }

  void fail(Throwable cause) {
    failures.add(cause);
    done.countDown();
  }

  void count(Counter counter) {
    add(counter, 1);
  }

  void add(Counter counter, long amount) {
    counters[Statistics.index(counter)] += amount;
  }

  long get(Counter counter) {
    return counters[Statistics.index(counter)];
  }

  /** Records what became of a packet. Each packet comes here once. */
  void settle(ReceivedPacket packet, Fate fate) {
    fates[Statistics.index(fate)]++;
    for (SessionListener listener : listeners) {
      try {
        listener.packet(packet, fate);
      } catch (RuntimeException e) {
        fail(e);
      }
    }
  }

  /** Tells the listeners of something rare. */
  void tell(Consumer<SessionListener> event) {
    for (SessionListener listener : listeners) {
      guard(() -> event.accept(listener));
    }
  }

  /** Whether this kind of trouble is new, so that a flood gives one warning. */
  boolean isFirst(Object kind) {
    return warned.add(kind);
  }

  void warn(String message) {
    guard(() -> warnings.accept(message));
  }

  /** For when a new participant is heard. */
  void warnIfMembersAreFull() {
    if (members.isFull() && isFirst(members)) {
      warn(
          "the limit of "
              + Members.LIMIT
              + " participants is reached; a new sender replaces the quietest, and RTCP from other newcomers is dropped");
    }
  }

  Statistics statistics() {
    return new Statistics(counters, fates);
  }
}
