package dev.rtpgen.analysis.packet;

import dev.rtpgen.analysis.headers.RtpStartView;
import dev.rtpgen.core.Settings;
import dev.rtpgen.core.sdp.FormatReport;
import dev.rtpgen.core.sdp.spi.PayloadBody;
import dev.rtpgen.formats.red.RedPayloadView;
import dev.rtpgen.rtp.RtpPacketView;
import dev.rtpgen.rtp.RtpPacketWriter;
import dev.rtpgen.rtp.internal.stats.Arrival;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One RTP packet of a stream. It is reused for the next. */
public final class StreamPacket {
  private final RtpStartView header = new RtpStartView();
  private final RtpPacketView view;
  private @Nullable PayloadBody body;
  private @Nullable Datagram datagram;
  private @Nullable HeaderExtensions extensions;
  private @Nullable Datagram captured;
  private @Nullable FormatReport format;
  private Arrival arrival = Arrival.IN_ORDER;
  private long extendedSequence;
  private boolean whole;
  private boolean ciphertext;

  public StreamPacket(Settings settings) {
    view = new RtpPacketView(settings);
  }

  /** Becomes the next packet. */
  public void wrap(Datagram next) {
    captured = next;
    body = null;
    extensions = null;
    read(next);
  }

  /** For SRTP: takes the packet in the clear, or null if no key opened it. */
  public void decrypted(@Nullable Datagram clear) {
    if (clear != null) {
      read(clear);
    }
    ciphertext = clear == null;
  }

  /** Becomes the primary payload of this RED packet (RFC 2198), and answers whether it has one. */
  public boolean takeRedPrimary() {
    RedPayloadView red = new RedPayloadView();
    Datagram primary = datagram().duplicate();
    if (!isReadable() || !red.tryWrap(primary.buffer(), view.payloadOffset(), view.payloadSize())) {
      return false;
    }
    RtpPacketWriter writer =
        new RtpPacketWriter()
            .marker(view.marker())
            .payloadType(red.headers(red.headersCount() - 1).payloadType())
            .sequenceNumber(view.sequenceNumber())
            .timestamp(view.timestamp())
            .ssrc(view.ssrc())
            .payload(primary.buffer(), red.primaryOffset(), red.primarySize());
    ByteBuffer bytes = ByteBuffer.allocate(writer.wireSize());
    writer.write(bytes);
    primary.hold(bytes.array(), 0, bytes.capacity(), bytes.capacity());
    read(primary);
    return true;
  }

  private void read(Datagram datagram) {
    this.datagram = datagram;
    ciphertext = false;
    datagram.wrap(header);
    whole = !datagram.isCut() && datagram.wrap(view);
  }

  /** The packet as it was on the wire. */
  public Datagram captured() {
    return Objects.requireNonNull(captured);
  }

  /** Its bytes, in the clear if they could be decrypted, and its time, TTL and frame number. */
  public Datagram datagram() {
    return Objects.requireNonNull(datagram);
  }

  /** Whether all of it was captured and could be framed. */
  public boolean isWhole() {
    return whole;
  }

  /** The fixed header, which can always be read. */
  public RtpStartView header() {
    return header;
  }

  /** The whole packet, if {@link #isWhole}. */
  public RtpPacketView view() {
    return view;
  }

  /** The layout of its payload, once an analyser has found one. */
  public @Nullable PayloadBody body() {
    return body;
  }

  public void body(PayloadBody body) {
    this.body = body;
  }

  public boolean isCiphertext() {
    return ciphertext;
  }

  /** Whether {@link #view} has its payload, whole and in the clear. */
  public boolean isReadable() {
    return whole && !ciphertext;
  }

  /** The format of its payload type, if anything has told it. */
  public @Nullable FormatReport format() {
    return format;
  }

  public void format(@Nullable FormatReport format) {
    this.format = format;
  }

  /** Records where its stream has placed it. */
  public void sequence(Arrival arrival, long extendedSequence) {
    this.arrival = arrival;
    this.extendedSequence = extendedSequence;
  }

  public Arrival arrival() {
    return arrival;
  }

  /** Its sequence number with the wraps counted, unless it is a {@link Arrival#JUMP}. */
  public long extendedSequence() {
    return extendedSequence;
  }

  /** The layouts of its header extension's elements, if it has any that can be read. */
  public @Nullable HeaderExtensions extensions() {
    return extensions;
  }

  public void extensions(HeaderExtensions extensions) {
    this.extensions = extensions;
  }
}
