package dev.rtpgen.monitor.internal.source;

import dev.rtpgen.monitor.internal.format.StreamFormat;
import dev.rtpgen.monitor.internal.h264.NalSummary;

/** What is measured of one RTP packet. It is reused, so that a stream allocates nothing. */
public final class MeasuredPacket {
  public static final int NO_TTL = -1;

  private static final byte[] NOTHING = {};

  /** It has one of the stream's media formats, and is no telephone event or parity, say. */
  public boolean isMedia;

  /** The jitter buffer threw it away. */
  public boolean discarded;

  /** It was discarded for its payload, and not for coming late. */
  public boolean malformed;

  /** It never arrived, and was rebuilt from redundancy. */
  public boolean repaired;

  /** Its timestamp says nothing about the time since the packet before. */
  boolean followsJump;

  long sequence;
  long timestamp;
  boolean marker;
  long arrival;
  int size;
  int ttl;
  int duplicates;

  /** The difference in transit time from the packet before, in ticks; negative if unknown. */
  double jitter;

  /** By how many ms its transit time exceeds that of the stream's first packet. */
  double transit;

  public StreamFormat format = StreamFormat.UNKNOWN;
  byte[] bytes = NOTHING;
  int payloadOffset;
  int payloadSize;
  final NalSummary nal = new NalSummary();

  private byte[] own = NOTHING;

  /** Begins another packet, whose payload is unknown until {@link #payload} gives it. */
  public void header(int sequence, long timestamp, boolean marker) {
    this.sequence = sequence;
    this.timestamp = timestamp;
    this.marker = marker;
    isMedia = true;
    discarded = false;
    malformed = false;
    followsJump = false;
    repaired = false;
    payload(NOTHING, 0, -1);
  }

  public void arrived(long nanos, int size, int ttl) {
    this.arrival = nanos;
    this.size = size;
    this.ttl = ttl;
  }

  /** Borrows the bytes until the packet has been accepted. */
  public void payload(byte[] bytes, int offset, int size) {
    this.bytes = bytes;
    payloadOffset = offset;
    payloadSize = size;
  }

  boolean hasMedia() {
    return isMedia && payloadSize > 0;
  }

  void copy(MeasuredPacket other, boolean withPayload) {
    isMedia = other.isMedia;
    discarded = other.discarded;
    repaired = other.repaired;
    sequence = other.sequence;
    timestamp = other.timestamp;
    marker = other.marker;
    arrived(other.arrival, other.size, other.ttl);
    duplicates = other.duplicates;
    jitter = other.jitter;
    transit = other.transit;
    followsJump = other.followsJump;
    format = other.format;
    malformed = other.malformed;
    nal.copy(other.nal);
    payload(NOTHING, 0, other.payloadSize);
    if (withPayload && payloadSize > 0) {
      // A jumbo packet must not leave its large array behind in every place of the window.
      if (own.length < payloadSize || own.length > 8 * Math.max(payloadSize, 256)) {
        own = new byte[payloadSize];
      }
      System.arraycopy(other.bytes, other.payloadOffset, own, 0, payloadSize);
      bytes = own;
    }
  }

  /** The size of the array that it keeps for copies. */
  int capacity() {
    return own.length;
  }

  void releaseCopy() {
    own = NOTHING;
    bytes = NOTHING;
  }

  /** Whether all of the payload is in {@link #bytes}. */
  boolean isReadable() {
    return payloadSize >= 0 && bytes.length >= payloadOffset + payloadSize;
  }
}
