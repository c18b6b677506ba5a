package dev.rtpgen.probe;

import dev.rtpgen.monitor.internal.sync.SenderClocks;
import dev.rtpgen.rtp.internal.loop.Loop;
import dev.rtpgen.rtp.internal.loop.SocketLoop;
import dev.rtpgen.rtp.internal.loop.Timer;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Watches many streams on one thread of its own. Once a second that thread publishes figures and
 * events, and it never waits for whoever reads them.
 */
public final class Probe implements Closeable {
  private static final long SECOND = 1_000_000_000;
  private static final int MAX_WAITING_EVENTS = 10_000;
  private static final int SENDERS_PER_ORIGIN = 128;

  private final Loop loop;
  private final Timer everySecond;
  private final List<WatchedStream> streams = new ArrayList<>();
  private final HostDrops hostDrops = new HostDrops();
  private final BlockingQueue<ProbeEvent> events = new ArrayBlockingQueue<>(MAX_WAITING_EVENTS);
  private final AtomicLong droppedEvents = new AtomicLong();
  private volatile List<StreamFigures> figures = List.of();
  private @Nullable DatagramChannel collector;
  private boolean closed;

  private Probe() throws IOException {
    long origin = System.currentTimeMillis() * 1_000_000 - System.nanoTime();
    loop = SocketLoop.start(() -> origin + System.nanoTime());
    everySecond = loop.timer(() -> update(false));
  }

  /** Opens every feed's port, or none. */
  public static Probe start(List<Feed> feeds, ProbeSettings settings) throws IOException {
    Probe probe = new Probe();
    try {
      return probe.loop.call(() -> probe.open(feeds, settings));
    } catch (IOException | RuntimeException e) {
      probe.release();
      throw e;
    }
  }

  private Probe open(List<Feed> feeds, ProbeSettings settings) throws IOException {
    if (settings.collector() != null) {
      // A stream's own socket may be of the other IP version, or on another network.
      collector = DatagramChannel.open();
      collector.connect(settings.collector()).configureBlocking(false);
    }
    // A random CNAME tells nothing of the host (RFC 7022).
    String cname = UUID.randomUUID().toString();
    ByteBuffer buffer = ByteBuffer.allocate(65536);
    var shared = new WatchedStream.Shared(loop, settings, cname, collector, buffer, this::add);
    Map<String, Integer> sections = new HashMap<>();
    feeds.forEach(feed -> sections.merge(feed.origin(), feed.sections().size(), Integer::sum));
    Map<String, SenderClocks> clocks = new HashMap<>();
    for (Feed feed : feeds) {
      SenderClocks own =
          clocks.computeIfAbsent(feed.origin(), unused -> new SenderClocks(SENDERS_PER_ORIGIN));
      boolean compared = sections.getOrDefault(feed.origin(), 0) > 1;
      streams.add(new WatchedStream(feed, shared, own, compared, hostDrops));
    }
    streams.forEach(WatchedStream::openRtcp);
    update(false);
    return this;
  }

  private void add(ProbeEvent event) {
    if (!events.offer(event)) {
      droppedEvents.incrementAndGet();
    }
  }

  private void update(boolean isLast) {
    Map<String, Long> drops = hostDrops.read();
    for (WatchedStream stream : streams) {
      try {
        stream.update(drops, isLast);
      } catch (RuntimeException e) {
        stream.warn("internal error: " + e);
      }
    }
    figures = streams.stream().map(stream -> stream.figures).toList();
    everySecond.at(loop.now() + SECOND);
  }

  /** The latest figures, in the order of the feeds. After {@link #close} they are the last. */
  public List<StreamFigures> figures() {
    return figures;
  }

  /** Takes the events that have happened since the last call. */
  public List<ProbeEvent> events() {
    List<ProbeEvent> taken = new ArrayList<>();
    events.drainTo(taken);
    long dropped = droppedEvents.getAndSet(0);
    if (dropped > 0) {
      String text = dropped + " events were dropped, since the output was not read in time";
      taken.add(new ProbeEvent(Instant.now(), "", ProbeEvent.Kind.WARNING, text, Map.of()));
    }
    return taken;
  }

  /** Counts the packets that are still missing as lost, sends the last reports, and stops. */
  @Override
  public void close() throws IOException {
    if (!closed) {
      closed = true;
      loop.execute(() -> update(true));
      release();
    }
  }

  private void release() throws IOException {
    loop.close();
    if (collector != null) {
      collector.close();
    }
    for (WatchedStream stream : streams) {
      stream.close();
    }
  }
}
