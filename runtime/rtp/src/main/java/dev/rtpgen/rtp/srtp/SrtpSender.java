package dev.rtpgen.rtp.srtp;

import dev.rtpgen.core.sdp.attribute.Crypto;
import dev.rtpgen.rtp.internal.srtp.SrtcpIndexWriter;
import dev.rtpgen.rtp.internal.srtp.SrtpTrailerWriter;
import java.security.GeneralSecurityException;
import java.util.Objects;

/**
 * Turns RTP and RTCP packets into SRTP and SRTCP, in place, for any number of SSRCs. It is for one
 * thread at a time.
 *
 * <p>A sender never uses a packet index twice, but it cannot know what another sender has used. So
 * give each sender new keys, or at least new SSRCs.
 */
public final class SrtpSender {
  private final CryptoContext rtp;
  private final CryptoContext rtcp;
  private final SrtpTrailerWriter rtpTrailer;
  private final SrtpTrailerWriter rtcpTrailer;
  private final SrtcpIndexWriter rtcpIndex = new SrtcpIndexWriter().encrypted(true);

  /** Uses the keys of this side's {@code a=crypto} in their order, each until its lifetime ends. */
  public SrtpSender(Crypto crypto) {
    rtp = new CryptoContext(crypto, false);
    rtcp = new CryptoContext(crypto, true);
    rtpTrailer = new SrtpTrailerWriter(rtp.indexBytes, rtp.mkiBytes, rtp.packet.tag.length);
    rtcpTrailer = new SrtpTrailerWriter(rtcp.indexBytes, rtcp.mkiBytes, rtcp.packet.tag.length);
  }

  /** The bytes that {@link #protectRtp} adds to a packet. */
  public int rtpOverhead() {
    return rtp.growth + rtp.trailerBytes;
  }

  /** The bytes that {@link #protectRtcp} adds to a compound. */
  public int rtcpOverhead() {
    return rtcp.growth + rtcp.trailerBytes;
  }

  /**
   * Protects an RTP packet. To send a packet twice, protect it once and send the result twice.
   *
   * @param bytes holds the packet, with room for {@link #rtpOverhead} more bytes after it
   * @return the new length
   * @throws SrtpException if the keys are spent, or the sequence number has been used
   * @throws IllegalArgumentException if the header is cut short, or there is no room
   */
  public int protectRtp(byte[] bytes, int offset, int length) {
    ReplayWindow window = begin(rtp, bytes, offset, length);
    Packet packet = rtp.packet;
    packet.setRtpIndex(window.estimate(packet.sequenceNumber));
    if (!window.isFresh(packet.index)) {
      throw new SrtpException(
          "sequence number %s of SSRC %s has been used, or is too old to tell; a sender that"
                  .formatted(packet.sequenceNumber, packet.ssrc)
              + " starts again needs a new SSRC or a new key");
    }
    return seal(rtp, key(rtp), rtpTrailer);
  }

  /**
   * Protects an RTCP compound.
   *
   * @param bytes holds the compound, with room for {@link #rtcpOverhead} more bytes after it
   * @return the new length
   * @throws SrtpException if the keys are spent
   * @throws IllegalArgumentException if the header is cut short, or there is no room
   */
  public int protectRtcp(byte[] bytes, int offset, int length) {
    Packet packet = rtcp.packet;
    packet.index = begin(rtcp, bytes, offset, length).next();
    CryptoContext.Key key = key(rtcp);
    rtcpIndex.number((int) packet.index).write(packet.counter, 0);
    return seal(rtcp, key, rtcpTrailer);
  }

  private static ReplayWindow begin(CryptoContext context, byte[] bytes, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    int overhead = context.growth + context.trailerBytes;
    if (bytes.length - offset - length < overhead) {
      throw new IllegalArgumentException(
          "the array needs room for " + overhead + " more bytes after the packet");
    } else if (!context.packet.wrap(bytes, offset, length)) {
      throw new IllegalArgumentException("a packet of " + length + " bytes ends inside its header");
    }
    ReplayWindow window = context.window();
    if (window == null) {
      throw new SrtpException(
          "these keys have served " + CryptoContext.MAX_SOURCES + " SSRCs; negotiate new ones");
    }
    return window;
  }

  private static CryptoContext.Key key(CryptoContext context) {
    for (CryptoContext.Key key : context.keys) {
      if (key.packetsLeft > 0 && context.packet.index < context.indexLimit) {
        return key;
      }
    }
    throw new SrtpException(
        "the SRTP key has reached the end of its lifetime; negotiate a new one");
  }

  private static int seal(CryptoContext context, CryptoContext.Key key, SrtpTrailerWriter trailer) {
    Packet packet = context.packet;
    context.commit(key);
    try {
      key.transform.seal(packet);
    } catch (GeneralSecurityException e) {
      throw CryptoContext.providerFailed(e);
    }
    trailer.srtcpIndex(packet.counter, 0, context.indexBytes).mki(key.mki).tag(packet.tag);
    trailer.write(packet.bytes, packet.end);
    return packet.end - packet.start + context.trailerBytes;
  }
}
