package dev.rtpgen.rtp.internal.send;

import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.PacketSize;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.SdpException;
import dev.rtpgen.core.sdp.Units;
import dev.rtpgen.rtp.RtpPacketView;
import dev.rtpgen.rtp.RtpPacketWriter;
import dev.rtpgen.rtp.internal.state.PayloadCheck;
import dev.rtpgen.rtp.internal.state.RtpTime;
import dev.rtpgen.rtp.internal.state.SessionOptions;
import dev.rtpgen.rtp.internal.state.SessionState;
import dev.rtpgen.rtp.internal.transport.Transport;
import dev.rtpgen.rtp.session.Counter;
import dev.rtpgen.rtp.session.SendStage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** Puts RTP headers on payloads, and keeps what sender reports need. */
public final class RtpSender implements SendStage.Output {
  private static final int SEQUENCES = 65536;

  public final int payloadType;
  private final SessionState session;
  private final Transport transport;
  private final Payload<?> format;
  private final SendStage stage;
  private final @Nullable Impairer impairer;
  private final @Nullable Impairer repairImpairer;
  private final PayloadCheck check;
  private final RtpPacketWriter writer;
  private final RtpPacketView view;
  private final ByteBuffer packet;
  private final int headerBytes;
  private final boolean active;
  private final long firstTimestamp;
  private long sequence;
  private boolean finished;

  private long lastTimestamp;
  private long lastMediaTime;
  public long sentAt = Long.MIN_VALUE;
  public long packets;
  public long octets;

  public RtpSender(
      SessionState session, Transport transport, Payload<?> format, SessionOptions options) {
    this.session = session;
    this.transport = transport;
    this.format = format;
    active = options.sends();
    payloadType = format.payloadType();
    SessionOptions.Faults faults = options.faults;
    impairer =
        faults == null ? null : new Impairer(session, faults, faults.seed(), transport::sendRtp);
    // With another seed, the faults hit other packets of the repair stream.
    repairImpairer =
        faults == null
            ? null
            : new Impairer(session, faults, ~faults.seed(), transport::sendRepair);
    check = new PayloadCheck(session, format, "sent");
    writer = new RtpPacketWriter(session.settings);
    view = new RtpPacketView(session.settings);
    headerBytes = writer.wireSize();
    packet = ByteBuffer.allocateDirect(transport.maxDatagram);
    sequence =
        options.firstSequence != null ? options.firstSequence : session.random.nextInt(SEQUENCES);
    firstTimestamp = options.firstTimestamp != null ? options.firstTimestamp : session.randomWord();
    stage =
        options.sendStage != null
            ? options.sendStage
            : ProtectionStage.negotiated(session, options, transport.maxDatagram, this::sendRepair);
  }

  private int datagramBytes(int payloadBytes) {
    return headerBytes + payloadBytes + stage.overhead(payloadBytes);
  }

  /** The largest payload that fits the MTU. */
  public int maxPayload() {
    int size = transport.maxDatagram - headerBytes;
    while (size > 0 && datagramBytes(size) > transport.maxDatagram) {
      size--;
    }
    return size;
  }

  /** The size that the SDP asks for. If it names no ptime, the default yields to the MTU. */
  public PacketSize packetSize(Units units) {
    PacketSize size = format.packetSize();
    if (size.bytes() > maxPayload() && format.description().ptime() == null) {
      size = units.longestPtime(maxPayload()).map(units::packetSize).orElse(size);
    }
    requireFit(size, units);
    return size;
  }

  private void requireFit(PacketSize size, Units units) {
    if (size.bytes() > maxPayload()) {
      throw new SdpException(
          String.format(
              "%s ms of %s make a packet of %d bytes, beyond the MTU of %d; %s",
              MediaFormat.milliseconds(units.duration(size.units()).truncatedTo(ChronoUnit.MICROS)),
              format.description().rtpmap(),
              (long) datagramBytes(size.bytes()) + transport.overhead,
              transport.maxDatagram + transport.overhead,
              units
                  .longestPtime(maxPayload())
                  .map(ptime -> "ptime " + MediaFormat.milliseconds(ptime) + " would fit")
                  .orElse("not even one unit would fit")));
    }
  }

  /**
   * Sends what remains in the buffer, and leaves its position alone.
   *
   * @param ticks since the stream began
   * @param mediaTime the moment that those ticks stand for
   */
  public void send(int type, ByteBuffer payload, long ticks, boolean marker, long mediaTime) {
    int size = payload.remaining();
    if (datagramBytes(size) > transport.maxDatagram) {
      throw new IllegalArgumentException(
          "a payload of " + size + " bytes is beyond the MTU; " + maxPayload() + " would fit");
    }
    if (!active) {
      return;
    }
    if (type == payloadType && size > 0) {
      check.check(payload, (int) (sequence % SEQUENCES), marker);
    }
    lastTimestamp = RtpTime.word(firstTimestamp + ticks);
    lastMediaTime = mediaTime;
    writer.marker(marker).payloadType(type).sequenceNumber(nextSequence());
    writer.timestamp(lastTimestamp).ssrc(session.ssrc);
    writer.payload(payload, payload.position(), size).write(packet.clear());
    sentAt = session.loop.now();
    stage.send(packet.flip(), this);
  }

  @Override
  public void send(ByteBuffer datagram) {
    // Before the impairments, so that a duplicate is a copy and not a second use of its index.
    ByteBuffer sealed = transport.encryption.protect(datagram, false);
    if (sealed == null) {
      return;
    }
    int size = view.wrap(datagram).payloadSize();
    session.count(Counter.PACKETS_SENT);
    session.add(Counter.BYTES_SENT, size);
    if (view.ssrc() == session.ssrc) {
      packets++;
      octets += size;
    }
    if (impairer == null) {
      transport.sendRtp(sealed);
    } else {
      impairer.send(sealed);
    }
  }

  private void sendRepair(ByteBuffer datagram) {
    ByteBuffer sealed = transport.repairEncryption.protect(datagram, false);
    if (sealed == null) {
      return;
    }
    session.count(Counter.REPAIR_PACKETS_SENT);
    if (repairImpairer == null) {
      transport.sendRepair(sealed);
    } else {
      repairImpairer.send(sealed);
    }
  }

  @Override
  public int nextSequence() {
    return (int) (sequence++ % SEQUENCES);
  }

  /** That of the next packet, with its wraps. */
  long extendedSequence() {
    return sequence;
  }

  /** The timestamp that a packet for that moment would have. */
  public long timestampAt(long now) {
    return RtpTime.word(lastTimestamp + RtpTime.ticks(now - lastMediaTime, format.clockRate()));
  }

  /** Ends the stream, and the wait for it once delayed packets have left. */
  public void finish(@Nullable IOException failure) {
    finishStage();
    Runnable done = failure == null ? session.done::countDown : () -> session.fail(failure);
    if (impairer == null || repairImpairer == null) {
      done.run();
    } else {
      impairer.whenEmpty(() -> repairImpairer.whenEmpty(done));
    }
  }

  /** Sends all that is held, now. */
  public void flush() {
    finishStage();
    if (impairer != null && repairImpairer != null) {
      impairer.flush();
      repairImpairer.flush();
    }
  }

  private void finishStage() {
    if (!finished) {
      finished = true;
      stage.finish(this);
    }
  }
}
