package dev.rtpgen.probe;

import dev.rtpgen.core.Violation;
import dev.rtpgen.monitor.internal.source.MeasuredPacket;
import dev.rtpgen.rtp.RtpPacketView;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The RTP sources of one stream. A new SSRC is on probation until its second packet, and never
 * displaces a source that is sending, so a flood of SSRCs costs a fixed amount of memory.
 */
@SuppressWarnings("ByteBufferBackingArray") // Each buffer is a whole array.
final class SourceTable {
  static final int MAX_SOURCES = 8;

  private static final int PROBATION_PLACES = 61;
  private static final int LARGEST_ON_PROBATION = 9000;
  private static final int LARGEST_FIRST_STEP = 16;
  private static final long BYTES_FOR_OTHERS = 2 << 20;
  private static final long SECOND = 1_000_000_000;

  private record FirstPacket(long ssrc, int sequence, ByteBuffer bytes, long nanos) {}

  final List<RtpSource> sources = new ArrayList<>();

  /** The source with the most packets in the last second that had any. */
  @Nullable RtpSource busiest;

  long packets;
  long bytes;
  long ignored;

  private final @Nullable FirstPacket[] probation = new FirstPacket[PROBATION_PLACES];
  private final Map<Metric, Double> ofForgotten = new EnumMap<>(Metric.class);
  private final RtpPacketView first = new RtpPacketView();
  private final MeasuredPacket measured = new MeasuredPacket();
  private final BiFunction<Long, InetSocketAddress, RtpSource> newSource;
  private final FeedFormats formats;
  private final BareTs recognizer;
  private final boolean encrypted;
  private final Consumer<String> warnings;
  private long payloadErrors;

  SourceTable(
      Feed feed,
      ProbeSettings settings,
      BareTs recognizer,
      BiFunction<Long, InetSocketAddress, RtpSource> newSource,
      Consumer<String> warnings) {
    this.recognizer = recognizer;
    this.newSource = newSource;
    this.warnings = warnings;
    formats = new FeedFormats(feed, settings.formats(), warnings);
    encrypted = feed.isEncrypted();
  }

  /** Takes a packet at the start of a heap buffer, and answers whether it was measured. */
  boolean accept(ByteBuffer buffer, RtpPacketView packet, InetSocketAddress from, long now) {
    RtpSource source = find(packet.ssrc());
    source = source != null ? source : admit(buffer, packet, from, now);
    if (source != null) {
      measure(source, buffer, packet, now);
    }
    return source != null;
  }

  @Nullable RtpSource find(long ssrc) {
    for (int i = 0; i < sources.size(); i++) {
      if (sources.get(i).monitor.ssrc() == ssrc) {
        return sources.get(i);
      }
    }
    return null;
  }

  private @Nullable RtpSource admit(
      ByteBuffer buffer, RtpPacketView packet, InetSocketAddress from, long now) {
    int place = (int) (packet.ssrc() % PROBATION_PLACES);
    FirstPacket earlier = probation[place];
    probation[place] = null;
    if (earlier != null && earlier.ssrc == packet.ssrc()) {
      int step = Math.abs((short) (packet.sequenceNumber() - earlier.sequence));
      if (step > 0 && step <= LARGEST_FIRST_STEP && makeRoom(now)) {
        RtpSource source = newSource.apply(packet.ssrc(), from);
        sources.add(source);
        if (first.tryWrap(earlier.bytes.array(), 0, earlier.bytes.limit())) {
          measure(source, earlier.bytes, first, earlier.nanos);
        } else {
          ignored++;
        }
        return source;
      }
    }
    ignored += earlier == null ? 0 : 1;
    int kept = buffer.limit() <= LARGEST_ON_PROBATION ? buffer.limit() : 0;
    ByteBuffer copy = ByteBuffer.wrap(Arrays.copyOf(buffer.array(), kept));
    probation[place] = new FirstPacket(packet.ssrc(), packet.sequenceNumber(), copy, now);
    return null;
  }

  private boolean makeRoom(long now) {
    if (sources.size() == MAX_SOURCES) {
      RtpSource quietest = Collections.min(sources, Comparator.comparingLong(s -> s.heardAt));
      if (now - quietest.heardAt < SECOND) {
        warnings.accept(
            "more than " + MAX_SOURCES + " sources are sending; the others are ignored");
        return false;
      }
      forget(quietest);
    }
    return true;
  }

  private void measure(RtpSource source, ByteBuffer buffer, RtpPacketView packet, long now) {
    int payload = packet.payloadOffset();
    FeedFormats.Entry entry = formats.get(packet.payloadType());
    if (entry == null) {
      boolean ts = recognizer.recognizes(buffer.array(), payload, payload + packet.payloadSize());
      entry = formats.learn(packet.payloadType(), packet.payloadSize(), ts);
    }
    Violation error = entry.firstError(buffer, packet);
    if (error != null && payloadErrors++ == 0) {
      warnings.accept("the first bad payload: " + error);
    }
    measured.header(packet.sequenceNumber(), packet.timestamp(), packet.marker());
    measured.arrived(now, buffer.limit(), MeasuredPacket.NO_TTL);
    if (!encrypted) {
      measured.payload(buffer.array(), payload, packet.payloadSize());
    }
    source.monitor.accept(measured, entry.format());
    source.heardAt = now;
    source.recentPackets++;
    packets++;
    bytes += buffer.limit();
  }

  private void forget(RtpSource source) {
    source.monitor.finish();
    source.addCounters(ofForgotten);
    sources.remove(source);
    busiest = source.equals(busiest) ? null : busiest;
  }

  /** Gives up what has waited too long, and keeps within memory. It runs once a second. */
  void sweep(long now) {
    for (int place = 0; place < probation.length; place++) {
      FirstPacket waiting = probation[place];
      if (waiting != null && now - waiting.nanos > 5 * SECOND) {
        probation[place] = null;
        ignored++;
      }
    }
    for (RtpSource source : sources) {
      // Only a clear lead counts, or two equal sources would take turns.
      busiest =
          busiest == null || source.recentPackets > 2 * busiest.recentPackets ? source : busiest;
    }
    long held = 0;
    for (RtpSource source : List.copyOf(sources)) {
      source.recentPackets = 0;
      source.monitor.expire(now);
      long footprint = source.equals(busiest) ? 0 : source.monitor.footprint();
      if (held + footprint > BYTES_FOR_OTHERS) {
        warnings.accept("the lesser sources need over 2 MiB to measure, so some start afresh");
        forget(source);
      } else {
        held += footprint;
      }
    }
  }

  /** The counters of all sources, past and present. */
  void addCounters(Map<Metric, Double> sums) {
    sums.putAll(ofForgotten);
    sources.forEach(source -> source.addCounters(sums));
    if (!sources.isEmpty()) {
      RtpSource.add(sums, Metric.PAYLOAD_ERRORS_TOTAL, payloadErrors);
    }
  }
}
