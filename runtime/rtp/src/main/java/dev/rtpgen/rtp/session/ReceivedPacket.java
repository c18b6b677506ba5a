package dev.rtpgen.rtp.session;

import dev.rtpgen.core.View;
import dev.rtpgen.core.sdp.spi.ExtensionFormat;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;

/**
 * An RTP packet that has arrived. It is reused, so copy what must outlive the call that gave it.
 */
public abstract class ReceivedPacket {
  /** For the session, which makes the packets. */
  protected ReceivedPacket() {}

  /** The whole packet, between position and limit. {@link #payload} moves the same buffer. */
  public abstract ByteBuffer datagram();

  /** The payload, between position and limit. {@link #datagram} moves the same buffer. */
  public abstract ByteBuffer payload();

  /** The size of the payload, without padding. */
  public abstract int payloadSize();

  /** The payload type. */
  public abstract int payloadType();

  /** The 16-bit sequence number. */
  public abstract int sequence();

  /** The sequence number with its wraps, for a packet of a validated source that is no stray. */
  public abstract long extendedSequence();

  /** The 32-bit timestamp. */
  public abstract long timestamp();

  /** The source. */
  public abstract long ssrc();

  /** The marker bit. */
  public abstract boolean marker();

  /**
   * Wraps a view over one of its header extensions (RFC 8285), found by the id of {@code a=extmap}.
   * It moves the buffer as {@link #datagram} does.
   *
   * @return false if the packet has no such extension, or one of the wrong length
   */
  public abstract boolean extension(ExtensionFormat<?> format, View<?, ?> element);

  /** The address that it came from. */
  public abstract InetSocketAddress from();

  /** When it arrived, on the session's {@link RtpClock}. */
  public abstract long arrivalNanos();

  /** For a {@link PacketSink}: how many packets are missing since the one that it had before. */
  public abstract long missingBefore();

  /** For a {@link PacketSink}: whether this is the first of a source, or since its restart. */
  public abstract boolean isFirstOfSource();
}
