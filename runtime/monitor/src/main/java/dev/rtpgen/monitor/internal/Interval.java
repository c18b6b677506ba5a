package dev.rtpgen.monitor.internal;

import org.jspecify.annotations.Nullable;

/** What happened to a range of extended sequence numbers that one block can name. */
final class Interval {
  /** RFC 3611, section 4.1. */
  static final int MAX_SPAN = 65533;

  final long begin;
  final long since;
  final Moments jitter = new Moments();
  final Moments transit = new Moments();
  final Moments ttl = new Moments();

  /** By distance from {@link #begin}. */
  final Runs missing = new Runs();

  final Runs repeated = new Runs();

  long end;
  long until;
  long received;
  long duplicates;
  boolean hasTraces = true;
  @Nullable ReceiptTimes times;
  @Nullable FrameCounts frames;
  @Nullable TsCounts transportStream;

  Interval(long begin, long sinceNanos, int receiptTimes) {
    this.begin = begin;
    this.end = begin;
    this.since = sinceNanos;
    times = receiptTimes > 0 ? new ReceiptTimes(receiptTimes) : null;
  }

  /** The receipt times count from {@code origin}, which is {@code elapsedNanos} ago. */
  void add(Packet packet, long origin, long elapsedNanos) {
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
    if (packet.ttl != Packet.NO_TTL) {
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

  int span() {
    return (int) (end - begin);
  }

  int beginSeq() {
    return Fields.sequence(begin);
  }

  int endSeq() {
    return Fields.sequence(end);
  }
}
