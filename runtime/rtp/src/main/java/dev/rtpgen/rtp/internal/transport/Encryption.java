package dev.rtpgen.rtp.internal.transport;

import dev.rtpgen.core.sdp.MediaDescription;
import dev.rtpgen.core.sdp.SdpException;
import dev.rtpgen.core.sdp.attribute.Crypto;
import dev.rtpgen.rtp.internal.loop.Binding;
import dev.rtpgen.rtp.internal.state.SessionOptions;
import dev.rtpgen.rtp.internal.state.SessionState;
import dev.rtpgen.rtp.session.Counter;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.srtp.SrtpException;
import dev.rtpgen.rtp.srtp.SrtpReceiver;
import dev.rtpgen.rtp.srtp.SrtpSender;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A stream's SRTP in both directions. If the SDP has no keys, packets pass as they are. */
public final class Encryption {

  private final SessionState session;
  private final @Nullable Crypto ownKeys;
  private final @Nullable SrtpSender sender;
  private final @Nullable SrtpReceiver receiver;
  private final ByteBuffer outgoing;
  private ByteBuffer incoming = ByteBuffer.allocate(0);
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
    if (ownKeys != null
        && peerKeys != null
        && options.replyToSource
        && shareKey(ownKeys, peerKeys)) {
      // Anyone could send this session's own packets back to it, and so redirect the stream.
      throw new SdpException(
          "to reply to the source under SRTP, each side needs a key of its own in a=crypto");
    }
    sender = ownKeys == null ? null : new SrtpSender(ownKeys);
    receiver = peerKeys == null ? null : new SrtpReceiver(peerKeys);
    outgoing = ByteBuffer.allocate(sender == null ? 0 : options.mtu + overhead(true));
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
    byte[] bytes = outgoing.clear().put(0, packet, packet.position(), size).array();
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

  /** The packet in the clear, which lasts until the next call; null if it has been dropped. */
  @Nullable ByteBuffer unprotect(ByteBuffer datagram, boolean rtcp, InetSocketAddress from) {
    if (receiver == null) {
      return datagram;
    }
    int size = datagram.remaining();
    incoming = incoming.capacity() < size ? ByteBuffer.allocate(2 * size) : incoming;
    byte[] bytes = incoming.clear().put(0, datagram, datagram.position(), size).array();
    int length =
        rtcp ? receiver.unprotectRtcp(bytes, 0, size) : receiver.unprotectRtp(bytes, 0, size);
    if (length >= 0) {
      return incoming.limit(length);
    }
    SrtpReceiver.Drop drop = receiver.lastDrop().orElseThrow();
    session.count(
        drop == SrtpReceiver.Drop.REPLAYED ? Counter.SRTP_REPLAYED : Counter.SRTP_REJECTED);
    if (session.isFirst(drop)) {
      session.warn(
          "dropping "
              + (rtcp ? "SRTCP" : "SRTP")
              + " from "
              + Binding.text(from)
              + ": "
              + reason(drop));
    }
    return null;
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
