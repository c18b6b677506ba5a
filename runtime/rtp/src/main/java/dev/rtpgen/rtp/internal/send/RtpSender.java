package dev.rtpgen.rtp.internal.send;

import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.PacketSize;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.SdpException;
import dev.rtpgen.core.sdp.Units;
import dev.rtpgen.rtp.ExtensionWriter;
import dev.rtpgen.rtp.RtpPacketView;
import dev.rtpgen.rtp.RtpPacketWriter;
import dev.rtpgen.rtp.internal.loop.Timer;
import dev.rtpgen.rtp.internal.repair.RepairProvider;
import dev.rtpgen.rtp.internal.state.PayloadCheck;
import dev.rtpgen.rtp.internal.state.RtpTime;
import dev.rtpgen.rtp.internal.state.SessionOptions;
import dev.rtpgen.rtp.internal.state.SessionState;
import dev.rtpgen.rtp.internal.transport.Transport;
import dev.rtpgen.rtp.session.Counter;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.SendStage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Puts RTP headers on payloads, protects them, and keeps what sender reports need. */
public final class RtpSender {
  /** How much later than expected a packet must be for the stream to have paused. */
  private static final long GRACE = 20 * RtpTime.MILLI;

  private static final long LONGEST_INTERVAL = 200 * RtpTime.MILLI;

  public final Payload<?> format;
  final Outlet media;
  private final Outlet repair;
  private final SessionState session;
  private final Transport transport;
  private final SendStage stage;
  private final PayloadCheck check;
  private final RtpPacketWriter writer;
  private final ExtensionWriter extensions;
  private final List<Consumer<ByteBuffer>> fills = new ArrayList<>();
  private final RtpPacketView view;
  private final ByteBuffer packet;
  private final int headerBytes;
  private final boolean active;
  private final long firstTimestamp;
  private final long ptime;

  /** Lets out the parity that is held, which after a pause would come too late. */
  private final @Nullable Timer pause;

  private boolean finished;
  private long lastTimestamp;
  private long lastMediaTime;
  public long sentAt = Long.MIN_VALUE;
  public long packets;
  public long octets;

  public RtpSender(
      SessionState session, Transport transport, MediaStream stream, SessionOptions options) {
    this.session = session;
    this.transport = transport;
    format = stream.payload();
    active = options.sends();
    ptime = format.ptime().map(Duration::toNanos).orElse(GRACE);
    check = new PayloadCheck(session, format, "sent");
    writer = new RtpPacketWriter(session.settings);
    view = new RtpPacketView(session.settings);
    extensions = new ExtensionWriter(ExtensionWriter.Form.of(stream.media()));
    options.extensions.forEach(extension -> add(extension, options.idToSend(extension.format())));
    headerBytes = extensions.writeTo(writer).wireSize();
    packet = ByteBuffer.allocateDirect(transport.maxDatagram);
    media =
        new Outlet(
            transport.encryption,
            this::count,
            new Impairer(session, options.faults, 0, transport::sendRtp));
    repair =
        new Outlet(
            transport.repairEncryption,
            parity -> session.count(Counter.REPAIR_PACKETS_SENT),
            new Impairer(session, options.faults, -1, transport::sendRepair));
    media.sequence = options.firstSequence != null ? options.firstSequence : randomSequence();
    firstTimestamp = options.firstTimestamp != null ? options.firstTimestamp : session.randomWord();
    repair.sequence = stream.repairStream().isPresent() ? randomSequence() : 0;

    Optional<SendStage> own = Optional.ofNullable(options.sendStage);
    Optional<SendStage> chosen = own.or(() -> negotiated(stream, options));
    stage = chosen.orElse((packet, output) -> output.send(packet));
    pause = own.equals(chosen) ? null : session.timer(() -> stage.finish(media));
  }

  private void add(SessionOptions.Extension extension, int id) {
    if (id == 0) {
      session.warn(
          "the header extension %s is not sent: the SDP has no a=extmap that allows it",
          extension.format().uris().get(0));
    } else {
      extensions.add(id, extension.element());
      fills.add(extension.fill());
    }
  }

  private int randomSequence() {
    return session.random.nextInt(Outlet.SEQUENCES);
  }

  private Optional<SendStage> negotiated(MediaStream stream, SessionOptions options) {
    RepairProvider.Sending sending =
        new RepairProvider.Sending(
            options.fecGroup, options.redundancy, transport.maxDatagram, repair, session::warn);
    return RepairProvider.installed().flatMap(provider -> provider.protector(stream, sending));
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
  PacketSize packetSize(Units units) {
    PacketSize size = format.packetSize();
    if (size.bytes() <= maxPayload()) {
      return size;
    }
    Optional<Duration> longest = units.longestPtime(maxPayload());
    if (longest.isPresent() && format.description().ptime() == null) {
      return units.packetSize(longest.get());
    }
    throw new SdpException(
        String.format(
            "%s ms of %s make a packet of %d bytes, beyond the MTU of %d; %s",
            MediaFormat.milliseconds(units.duration(size.units()).truncatedTo(ChronoUnit.MICROS)),
            format.description().rtpmap(),
            (long) datagramBytes(size.bytes()) + transport.overhead,
            transport.maxDatagram + transport.overhead,
            longest
                .map(time -> "ptime " + MediaFormat.milliseconds(time) + " would fit")
                .orElse("not even one unit would fit")));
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
    setPayloadAndExtensions(payload);
    int sequence = media.nextSequence();
    if (type == format.payloadType() && size > 0) {
      check.check(payload, sequence, marker);
    }
    lastTimestamp = RtpTime.word(firstTimestamp + ticks);
    lastMediaTime = mediaTime;
    writer.marker(marker).payloadType(type).sequenceNumber(sequence);
    writer.timestamp(lastTimestamp).ssrc(session.ssrc).write(packet.clear());
    long now = session.loop.now();
    if (pause != null) {
      pause.at(now + Math.max(ptime, sentAt < now - LONGEST_INTERVAL ? 0 : now - sentAt) + GRACE);
    }
    sentAt = now;
    stage.send(packet.flip(), media);
  }

  private void setPayloadAndExtensions(ByteBuffer payload) {
    int position = payload.position();
    int limit = payload.limit();
    for (int i = 0; i < fills.size(); i++) {
      fills.get(i).accept(payload);
      payload.limit(limit).position(position);
    }
    int size = payload.remaining();
    int bytes = extensions.writeTo(writer).payload(payload, position, size).wireSize();
    if (bytes + stage.overhead(size) > transport.maxDatagram) {
      throw new IllegalStateException(
          "a header extension has outgrown the MTU; give it its largest value before open()");
    }
  }

  private void count(ByteBuffer datagram) {
    int size = view.wrap(datagram).payloadSize();
    session.count(Counter.PACKETS_SENT);
    session.add(Counter.BYTES_SENT, size);
    if (view.ssrc() == session.ssrc) {
      packets++;
      octets += size;
    }
  }

  /** The timestamp that a packet for that moment would have. */
  public long timestampAt(long now) {
    return RtpTime.word(lastTimestamp + RtpTime.ticks(now - lastMediaTime, format.clockRate()));
  }

  /** Ends the stream, and the wait for it once delayed packets have left. */
  void finish(@Nullable IOException failure) {
    finishStage();
    Runnable done = failure == null ? session.done::countDown : () -> session.fail(failure);
    media.network.whenEmpty(() -> repair.network.whenEmpty(done));
  }

  /** Sends all that is held, now. */
  public void flush() {
    finishStage();
    media.network.flush();
    repair.network.flush();
  }

  private void finishStage() {
    if (!finished) {
      finished = true;
      stage.finish(media);
    }
  }
}
