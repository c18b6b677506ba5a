package dev.rtpgen.rtp.internal.transport;

import dev.rtpgen.core.sdp.MediaDescription;
import dev.rtpgen.core.sdp.SdpException;
import dev.rtpgen.core.sdp.attribute.Crypto;
import dev.rtpgen.rtp.internal.loop.Binding;
import dev.rtpgen.rtp.internal.loop.Port;
import dev.rtpgen.rtp.internal.state.SessionOptions;
import dev.rtpgen.rtp.internal.state.SessionState;
import dev.rtpgen.rtp.session.Counter;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.srtp.SrtpException;
import dev.rtpgen.rtp.srtp.SrtpReceiver;
import dev.rtpgen.rtp.srtp.SrtpSender;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A stream's SRTP in both directions. If the SDP has no keys, packets pass as they are. */
public final class Encryption {

  private final SessionState session;
  private final @Nullable Crypto ownKeys;
  private final @Nullable SrtpSender sender;
  private final @Nullable SrtpReceiver receiver;
  private ByteBuffer outgoing = ByteBuffer.allocate(0);
  private ByteBuffer incoming = ByteBuffer.allocate(0);
  private final boolean oneKey;
  private boolean used;
  private @Nullable SrtpException spent;

  /**
   * Each side sends with the keys of its own description (RFC 4568). If there is only one
   * description, both sides use its keys.
   */
  Encryption(
      SessionState session,
      @Nullable MediaStream local,
      @Nullable MediaStream remote,
      SessionOptions options) {
    this.session = session;
    MediaStream own = local != null ? local : remote;
    MediaStream peer = remote != null ? remote : local;
    ownKeys = own == null || peer == null ? null : keys(own.media(), peer.media());
    Crypto peerKeys = own == null || peer == null ? null : keys(peer.media(), own.media());
    oneKey = ownKeys != null && peerKeys != null && shareKey(ownKeys, peerKeys);
    if (oneKey && options.replyToSource) {
      // Anyone could send this session's own packets back to it, and so redirect the stream.
      throw new SdpException(
          "to reply to the source under SRTP, each side needs a key of its own in a=crypto");
    }
    sender = ownKeys == null ? null : new SrtpSender(ownKeys);
    receiver = peerKeys == null ? null : new SrtpReceiver(peerKeys);
  }

  private static @Nullable Crypto keys(MediaDescription writer, MediaDescription other) {
    Crypto keys = writer.crypto(other).orElse(null);
    if (keys == null && (writer.isSecure() || other.isSecure())) {
      throw new SdpException(
          "the stream must be encrypted (RTP/SAVP), but the local and the remote SDP have no a=crypto suite in common");
    }
    return keys;
  }

  private static boolean shareKey(Crypto one, Crypto other) {
    return one.keys().stream()
        .anyMatch(
            key ->
                other.keys().stream()
                    .anyMatch(second -> Arrays.equals(key.keyAndSalt(), second.keyAndSalt())));
  }

  /**
   * Parity gives the media away, so it must be encrypted too. It has the media's SSRC and sequence
   * numbers of its own, so under the media's key it would repeat packet indexes.
   */
  void requireFitFor(Encryption repair) {
    if (ownKeys != null && (repair.ownKeys == null || shareKey(ownKeys, repair.ownKeys))) {
      throw new SdpException(
          "the repair stream of an encrypted stream needs an a=crypto with a key of its own");
    }
  }

  public boolean isOn() {
    return sender != null;
  }

  /** Whether a packet that this session has sent would pass authentication if it were sent back. */
  public boolean acceptsOwnPackets() {
    return oneKey && used;
  }

  /** The bytes that it adds to a packet. */
  int overhead(boolean rtcp) {
    return sender == null ? 0 : rtcp ? sender.rtcpOverhead() : sender.rtpOverhead();
  }

  /**
   * The datagram to send, which lasts until the next call. Null once the key is spent, which is the
   * session's failure.
   */
  public @Nullable ByteBuffer protect(ByteBuffer packet, boolean rtcp) {
    if (sender == null) {
      return packet;
    }
    int size = packet.remaining();
    used = true;
    outgoing = copy(packet, outgoing);
    byte[] bytes = outgoing.array();
    try {
      return outgoing.limit(
          rtcp ? sender.protectRtcp(bytes, 0, size) : sender.protectRtp(bytes, 0, size));
    } catch (SrtpException e) {
      if (spent == null) {
        session.fail(new IOException("cannot send: " + e.getMessage(), e));
      }
      spent = e;
      return null;
    }
  }

  /** Throws why a packet could not be protected, if that has happened. */
  public void requireUsableKey() {
    if (spent != null) {
      throw spent;
    }
  }

  /**
   * What stands in front of {@code next}, so that nothing reaches it which fails authentication.
   */
  Port.Receiver decrypting(boolean rtcp, Port.Receiver next) {
    SrtpReceiver keys = receiver;
    if (keys == null) {
      return next;
    }
    return (datagram, from) -> {
      int size = datagram.remaining();
      incoming = copy(datagram, incoming);
      byte[] bytes = incoming.array();
      int length = rtcp ? keys.unprotectRtcp(bytes, 0, size) : keys.unprotectRtp(bytes, 0, size);
      if (length >= 0) {
        next.receive(incoming.limit(length), from);
        return;
      }
      SrtpReceiver.Drop drop = keys.lastDrop().orElseThrow();
      session.count(
          drop == SrtpReceiver.Drop.REPLAYED ? Counter.SRTP_REPLAYED : Counter.SRTP_REJECTED);
      if (session.isFirst(drop)) {
        session.warn(
            "dropping %s from %s: %s", rtcp ? "SRTCP" : "SRTP", Binding.text(from), reason(drop));
      }
    };
  }

  /** The packet in that buffer, or in a larger one, with room for a tag behind it. */
  private ByteBuffer copy(ByteBuffer packet, ByteBuffer buffer) {
    int room = packet.remaining() + overhead(true);
    ByteBuffer target = buffer.capacity() < room ? ByteBuffer.allocate(2 * room) : buffer.clear();
    return target.put(0, packet, packet.position(), packet.remaining());
  }

  private static String reason(SrtpReceiver.Drop drop) {
    return switch (drop) {
      case MALFORMED -> "the packet is too short, or is not encrypted";
      case UNKNOWN_KEY -> "the packet's MKI names no key of a=crypto";
      case NOT_AUTHENTIC -> "authentication failed; check that the sender uses the key of a=crypto";
      case REPLAYED -> "the packet has come before";
      case KEY_SPENT -> "the key has reached the end of its lifetime; negotiate a new one";
      case TOO_MANY_SOURCES -> "the key has served too many SSRCs; negotiate a new one";
    };
  }
}
