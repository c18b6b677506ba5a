package dev.rtpgen.monitor.internal.source;

import dev.rtpgen.monitor.internal.XrFields;
import dev.rtpgen.monitor.internal.h264.FrameCounts;
import dev.rtpgen.monitor.internal.ts.TsCounts;
import org.jspecify.annotations.Nullable;

/** What happened to a range of extended sequence numbers that one block can name. */
public final class ReportInterval {
  /** RFC 3611, section 4.1. */
  static final int MAX_SPAN = 65533;

  public final long begin;
  public final long since;
  public final RunningStatistics jitter = new RunningStatistics();
  public final RunningStatistics transit = new RunningStatistics();
  public final RunningStatistics ttl = new RunningStatistics();

  /** By distance from {@link #begin}. */
  public final SequenceSet missing = new SequenceSet();

  public final SequenceSet repeated = new SequenceSet();

  public long end;
  public long until;
  public long received;
  public long duplicates;
  public boolean hasTraces = true;
  public @Nullable ReceiptTimes times;
  public @Nullable FrameCounts frames;
  public @Nullable TsCounts transportStream;

  public ReportInterval(long begin, long sinceNanos, int receiptTimes) {
    this.begin = begin;
    this.end = begin;
    this.since = sinceNanos;
    times = receiptTimes > 0 ? new ReceiptTimes(receiptTimes) : null;
  }

  /** The receipt times count from {@code origin}, which is {@code elapsedNanos} ago. */
  public void add(MeasuredPacket packet, long origin, long elapsedNanos) {
    loseUpTo(packet.repaired ? packet.sequence + 1 : packet.sequence);
    end = packet.sequence + 1;
    if (packet.repaired) {
      return;
    }
    received++;
    if (packet.duplicates > 0) {
      duplicated(packet.sequence, packet.duplicates);
    }
    if (packet.jitter >= 0) {
      jitter.add(packet.jitter);
    }
    if (packet.isMedia) {
      transit.add(packet.transit);
    }
    if (packet.ttl != MeasuredPacket.NO_TTL) {
      ttl.add(packet.ttl);
    }
    if (times != null) {
      times.add(packet.sequence, origin, elapsedNanos);
    }
  }

  void loseUpTo(long sequence) {
    if (sequence > end) {
      missing.flip((int) (end - begin), (int) (sequence - begin));
      end = sequence;
    }
  }

  void found(long sequence) {
    int place = (int) (sequence - begin);
    if (place >= 0 && missing.contains(place)) {
      missing.flip(place, place + 1);
      received++;
    }
  }

  /** A duplicate of a packet that was reported already is counted here, so that none is missed. */
  void duplicated(long sequence, int copies) {
    duplicates += copies;
    int place = (int) (sequence - begin);
    if (place >= 0 && sequence < end && !repeated.contains(place)) {
      repeated.flip(place, place + 1);
    }
  }

  void dropTraces() {
    hasTraces = false;
    times = null;
    missing.clear();
    repeated.clear();
  }

  public int span() {
    return (int) (end - begin);
  }

  public int beginSeq() {
    return XrFields.sequence(begin);
  }

  public int endSeq() {
    return XrFields.sequence(end);
  }
}
