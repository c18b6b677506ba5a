package dev.rtpgen.analysis.stream;

import static dev.rtpgen.analysis.print.Numbers.format;

import dev.rtpgen.analysis.headers.RtpStartView;
import dev.rtpgen.analysis.packet.Datagram;
import dev.rtpgen.analysis.packet.StreamPacket;
import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.dsl.diagnostic.Words;
import dev.rtpgen.formats.events.NamedEventView;
import dev.rtpgen.rtp.internal.stats.Arrival;
import org.jspecify.annotations.Nullable;

/** Finds the events of an RTP stream by comparing each packet with the one before. */
final class EventDetector {
  /** Longer than a usual jitter buffer, so a listener notices. */
  private static final double INTERRUPTION_MILLIS = 200;

  private static final double AUDIO_JUMP_MILLIS = 250;

  /** Pictures are sent out of order, and large ones slowly. */
  private static final double VIDEO_JUMP_MILLIS = 1000;

  private static final double HOLD_MILLIS = 2000;
  private static final int VIDEO_HERTZ = 90_000;
  private static final int HIGHEST_HERTZ = 192_000;
  private static final int MAX_DROPOUT = 3000;
  private static final String KEYS = "0123456789*#ABCD";

  private final StreamEvents log;
  private final Reception reception;
  private @Nullable NamedEventView key;

  // The last packet in order whose timestamp tells when it was sent.
  private @Nullable NegotiatedType lastType;
  private int lastSequence;
  private long lastTimestamp;
  private long lastNanos;
  private long lastStep;
  private boolean lastMarked;

  /** How far arrivals have fallen behind the timestamps. Catching up on that is no jump. */
  private double lateMillis;

  private double stallMillis;
  private long lastMissing;
  private @Nullable NegotiatedType codec;
  private long keyTimestamp = -1;
  private int keyPlace;

  EventDetector(StreamEvents log, Reception reception) {
    this.log = log;
    this.reception = reception;
  }

  /** Sees a packet before it is counted, and answers whether its timestamp has jumped. */
  boolean isJump(StreamPacket packet, NegotiatedType type) {
    RtpStartView header = packet.header();
    int packets = (short) (header.sequenceNumber() - lastSequence);
    stallMillis = 0;
    if (!Reception.isTimed(packet, type)
        || (lastType != null && packets <= 0 && packets > -MAX_DROPOUT)) {
      return false;
    }
    long nanos = packet.datagram().timeNanos();
    long step = (int) (header.timestamp() - lastTimestamp);
    boolean comparable =
        lastType != null
            && lastType.clockRate == type.clockRate
            && packets > 0
            && packets < MAX_DROPOUT;
    boolean jumped = comparable && compare(packet, type, step, packets);
    lateMillis = comparable ? lateMillis : 0;
    lastStep =
        comparable && step > 0 && packets == 1 && (!jumped || lastStep == 0) ? step : lastStep;
    lastType = type;
    lastSequence = header.sequenceNumber();
    lastTimestamp = header.timestamp();
    lastNanos = nanos;
    lastMarked = header.marker();
    return jumped;
  }

  private boolean compare(StreamPacket packet, NegotiatedType type, long step, int packets) {
    int known = type.clockRate > 0 ? type.clockRate : reception.estimatedClockRate();
    int hertz = known > 0 ? known : HIGHEST_HERTZ;
    double waited = (packet.datagram().timeNanos() - lastNanos) / 1e6;
    double advanced = step * 1000.0 / hertz;
    double limit = hertz == VIDEO_HERTZ || known == 0 ? VIDEO_JUMP_MILLIS : AUDIO_JUMP_MILLIS;
    // A file may be sent faster than it plays, so the step must also be unusual for the stream.
    boolean ahead =
        advanced - waited - lateMillis > limit
            && advanced - packets * lastStep * 1000.0 / hertz > limit;
    // Some phones stop their clock during a hold. The start of a talkspurt tells that from a stall.
    boolean behind =
        known > 0
            && known != VIDEO_HERTZ
            && packet.header().marker()
            && !lastMarked
            && waited - advanced > HOLD_MILLIS;
    if (ahead || behind || advanced < -limit) {
      String by = known > 0 ? format("%+,.0f ms", advanced - waited) : format("%+,d ticks", step);
      String marked =
          packet.header().marker() ? ", with the marker bit" : ", without the marker bit";
      add(Event.Type.TIMESTAMP_JUMP, packet, 0, "of " + by + marked);
      return true;
    }
    if (known > 0) {
      lateMillis = Math.max(0, lateMillis + waited - advanced);
      stallMillis = waited - Math.max(0, advanced);
    }
    return false;
  }

  /** Sees a packet after it is counted. */
  void counted(StreamPacket packet, NegotiatedType type, Arrival arrival) {
    long missing = reception.counts().missing() - lastMissing;
    lastMissing += missing;
    if (arrival == Arrival.DUPLICATE) {
      return;
    }
    double gap = reception.gapMillis();
    if (gap >= INTERRUPTION_MILLIS) {
      interruption(packet, gap, missing);
    }
    if (type.isTelephoneEvent || (type.report == null && !Reception.isTimed(packet, type))) {
      keyPress(packet, type);
    } else if (arrival != Arrival.REORDERED
        && type.report != null
        && !type.auxiliary
        && !type.equals(codec)) {
      if (codec != null && !codec.name().equalsIgnoreCase(type.name())) {
        add(Event.Type.CODEC_CHANGE, packet, 0, "from " + codec.name() + " to " + type.name());
      }
      codec = type;
    }
  }

  private void interruption(StreamPacket packet, double gap, long missing) {
    // A packet that is lost just before a pause in speech is no outage.
    double lostMillis = (missing + 1) * reception.meanIntervalMillis();
    if (missing > 1 && lostMillis >= Math.min(gap / 2, INTERRUPTION_MILLIS)) {
      add(Event.Type.OUTAGE, packet, gap, "with " + Words.count(missing, "packet") + " lost");
    } else if (stallMillis >= INTERRUPTION_MILLIS) {
      add(
          Event.Type.STALL,
          packet,
          gap,
          format("after which packets were %,.0f ms late", stallMillis));
    }
  }

  /** The packets of one key press have one timestamp (RFC 4733, section 2.5.1). */
  private void keyPress(StreamPacket packet, NegotiatedType type) {
    key = key == null ? new NamedEventView() : key;
    if (!packet.isReadable()
        || !key.tryWrap(
            packet.view(), packet.view().payloadOffset(), packet.view().payloadSize())) {
      return;
    }
    boolean isKey = key.event() < KEYS.length();
    if (!type.isTelephoneEvent && (!isKey || type.payloadType < MediaFormat.FIRST_DYNAMIC_TYPE)) {
      return;
    }
    long timestamp = packet.header().timestamp();
    int age = (int) (keyTimestamp - timestamp);
    // A late packet of an earlier key is no new press.
    if (keyTimestamp < 0 || age < 0 || (age > 0 && packet.header().marker())) {
      keyTimestamp = timestamp;
      keyPlace =
          add(
              Event.Type.KEY_PRESS,
              packet,
              0,
              isKey ? String.valueOf(KEYS.charAt(key.event())) : "event " + key.event());
    }
    int hertz =
        type.report == null ? reception.counts().clockRate() : type.report.format().clockRate();
    if (timestamp == keyTimestamp) {
      log.lengthen(keyPlace, key.duration() * 1000.0 / (hertz > 0 ? hertz : 8000));
    }
  }

  private int add(Event.Type type, StreamPacket packet, double millis, String detail) {
    Datagram datagram = packet.datagram();
    long began = datagram.timeNanos() - Math.round(millis * 1e6);
    return log.add(new Event(type, datagram.frame(), began, millis, detail));
  }
}
