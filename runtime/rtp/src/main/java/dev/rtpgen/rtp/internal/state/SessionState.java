package dev.rtpgen.rtp.internal.state;

import dev.rtpgen.core.Settings;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.rtp.RtpPacketView;
import dev.rtpgen.rtp.internal.loop.Binding;
import dev.rtpgen.rtp.internal.loop.Loop;
import dev.rtpgen.rtp.internal.loop.Timer;
import dev.rtpgen.rtp.session.Counter;
import dev.rtpgen.rtp.session.Fate;
import dev.rtpgen.rtp.session.FormatSupport;
import dev.rtpgen.rtp.session.TrafficListener;
import dev.rtpgen.rtp.session.UnitTracker;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** What the parts of one session share. Any thread may count, warn and fail. */
@SuppressWarnings("EnumOrdinal") // Only ever an index of an array in memory.
public final class SessionState {
  private static final int RTP_VERSION = 2;

  public final Loop loop;
  public final RandomGenerator random;
  public final Settings settings;
  public final String cname;
  public final TrafficListener[] listeners;
  public final Participants members = new Participants();
  public final Failures failures = new Failures();
  public final CountDownLatch done = new CountDownLatch(1);
  public volatile long ssrc;

  /** From the start until the ports are closed. */
  public volatile boolean running;

  /** When the datagram in hand arrived. */
  public long arrival;

  private final Consumer<String> warnings;
  private final AtomicLongArray counters = new AtomicLongArray(Counter.values().length);
  private final long[] fates = new long[Fate.values().length];
  private final Set<Object> warned = ConcurrentHashMap.newKeySet();
  private final RtpPacketView view;
  private final ReceivedExtensions extensions;
  private final List<Timer> timers = new ArrayList<>();

  public SessionState(
      Loop loop, SessionOptions options, List<? extends TrafficListener> listeners) {
    this.loop = loop;
    random = options.newRandom();
    settings = options.settings;
    view = new RtpPacketView(settings);
    extensions = new ReceivedExtensions(options.nearStream().media(), settings);
    cname = options.cname;
    this.listeners = listeners.toArray(TrafficListener[]::new);
    warnings = options.warnings;
    ssrc = options.ssrc != null ? options.ssrc : randomWord();
  }

  /** The format's tracker, or one that does nothing. */
  public UnitTracker newTracker(Payload<?> format) {
    return FormatSupport.of(format).newTracker(format, this::warn).orElse(units -> {});
  }

  public long randomWord() {
    return Integer.toUnsignedLong(random.nextInt());
  }

  /** A timer whose failure is this session's, and does not reach the others on the loop. */
  public Timer timer(Loop.Action<IOException> action) {
    Timer timer = loop.timer(() -> guard(action));
    timers.add(timer);
    return timer;
  }

  public void cancelTimers() {
    timers.forEach(Timer::cancel);
  }

  public void guard(Loop.Action<IOException> action) {
    try {
      action.run();
    } catch (Throwable e) {
      fail(e);
    }
  }

  public void fail(Throwable cause) {
    failures.add(cause);
    done.countDown();
  }

  public void count(Counter counter) {
    add(counter, 1);
  }

  /** Counts some trouble, and says whether this is the first of it, which deserves a warning. */
  public boolean countIsFirst(Counter counter) {
    count(counter);
    return isFirst(counter);
  }

  public void add(Counter counter, long amount) {
    counters.addAndGet(counter.ordinal(), amount);
  }

  public long get(Counter counter) {
    return counters.get(counter.ordinal());
  }

  /** Copies a datagram that has just arrived. If it is not RTP, counts it and returns false. */
  public boolean read(ByteBuffer datagram, InetSocketAddress from, PacketBuffer into) {
    if (!load(datagram, into)) {
      count(Counter.GARBAGE);
      return false;
    }

    into.from = from;
    into.arrival = arrival;
    return true;
  }

  /** Replaces a packet's bytes, unless the new ones are not RTP. */
  public boolean load(ByteBuffer datagram, PacketBuffer into) {
    if (!view.tryWrap(datagram) || view.version() != RTP_VERSION) {
      return false;
    }
    into.load(datagram, view, extensions);
    return true;
  }

  /** Records what became of a packet. Each packet comes here once. */
  public void settle(PacketBuffer packet, Fate fate) {
    fates[fate.ordinal()]++;
    for (TrafficListener listener : listeners) {
      try {
        listener.packet(packet, fate);
      } catch (RuntimeException e) {
        fail(e);
      }
    }
  }

  /** Tells the listeners of something rare. */
  public void tell(Consumer<TrafficListener> event) {
    for (TrafficListener listener : listeners) {
      guard(() -> event.accept(listener));
    }
  }

  /** Whether this kind of trouble is new, so that a flood gives one warning. */
  public boolean isFirst(Object kind) {
    return !warned.contains(kind) && warned.add(kind);
  }

  public void warn(String message) {
    if (loop.isCurrent() || !loop.isRealTime()) {
      guard(() -> warnings.accept(message));
    } else {
      loop.execute(() -> warn(message));
    }
  }

  @SuppressWarnings("AnnotateFormatMethod") // That annotation would be one more dependency.
  public void warn(String format, Object... values) {
    warn(String.format(Locale.ROOT, format, values));
  }

  /** Counts a datagram that is dropped, and warns of the first with that reason. */
  public void refuse(Counter counter, InetSocketAddress from, String reason) {
    count(counter);
    if (isFirst(reason)) {
      warn("dropping packets from " + Binding.text(from) + ": " + reason);
    }
  }

  /** For when a new participant is heard. */
  public void warnIfMembersAreFull() {
    if (members.isFull() && isFirst(members)) {
      warn(
          "the limit of %s participants is reached; a new sender replaces the quietest, and RTCP from other newcomers is dropped",
          Participants.LIMIT);
    }
  }

  /** Every {@link Counter} and {@link Fate}, in their order. */
  public Map<Enum<?>, Long> counts() {
    Map<Enum<?>, Long> all = new LinkedHashMap<>();
    Stream.of(Counter.values()).forEach(counter -> all.put(counter, get(counter)));
    Stream.of(Fate.values()).forEach(fate -> all.put(fate, fates[fate.ordinal()]));
    members.addTotals(all);
    return all;
  }
}
