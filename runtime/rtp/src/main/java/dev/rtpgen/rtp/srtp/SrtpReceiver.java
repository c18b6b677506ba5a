package dev.rtpgen.rtp.srtp;

import dev.rtpgen.core.sdp.attribute.Crypto;
import dev.rtpgen.rtp.internal.srtp.SrtcpIndexView;
import dev.rtpgen.rtp.internal.srtp.SrtpTrailerView;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Checks and decrypts SRTP and SRTCP packets, in place, for any number of SSRCs. Bad packets never
 * throw: each is counted, and its bytes are left as they were. It is for one thread at a time.
 */
public final class SrtpReceiver {
  /** Why a packet was dropped. */
  public enum Drop {
    /** It is too short for its header and trailer, or it is SRTCP that is not encrypted. */
    MALFORMED,
    /** Its MKI names none of the keys. */
    UNKNOWN_KEY,
    /** Its tag is wrong: it is forged, damaged, not SRTP, or protected with another key. */
    NOT_AUTHENTIC,
    /** Its index has been received before, or is 4,096 or more behind the highest. */
    REPLAYED,
    /** Its key has reached the end of its lifetime. */
    KEY_SPENT,
    /** Its SSRC is new, and 4,096 others have been authenticated with these keys. */
    TOO_MANY_SOURCES
  }

  /** The searches for a rollover counter reach 1, 4, 16 and so on, up to 65,536 rollovers ahead. */
  private static final int SEARCHES = 9;

  private final CryptoContext rtp;
  private final CryptoContext rtcp;
  private final SrtpTrailerView rtpTrailer;
  private final SrtpTrailerView rtcpTrailer;
  private final SrtcpIndexView rtcpIndex = new SrtcpIndexView();
  private final Map<Drop, Long> drops = new EnumMap<>(Drop.class);
  private @Nullable Drop lastDrop;
  private long guesses;

  /** Uses the keys of the sending side's {@code a=crypto}. */
  public SrtpReceiver(Crypto crypto) {
    rtp = new CryptoContext(crypto, false);
    rtcp = new CryptoContext(crypto, true);
    rtpTrailer = new SrtpTrailerView(rtp.indexBytes, rtp.mkiBytes, rtp.packet.tag.length);
    rtcpTrailer = new SrtpTrailerView(rtcp.indexBytes, rtcp.mkiBytes, rtcp.packet.tag.length);
  }

  /** Turns an SRTP packet into RTP. Returns its new length, or -1 if it must be dropped. */
  public int unprotectRtp(byte[] bytes, int offset, int length) {
    return unprotect(rtp, rtpTrailer, bytes, offset, length);
  }

  /** Turns an SRTCP packet into RTCP. Returns its new length, or -1 if it must be dropped. */
  public int unprotectRtcp(byte[] bytes, int offset, int length) {
    return unprotect(rtcp, rtcpTrailer, bytes, offset, length);
  }

  /** The reason for the most recent drop; empty if there has been none. */
  public Optional<Drop> lastDrop() {
    return Optional.ofNullable(lastDrop);
  }

  /** How many RTP and RTCP packets have been dropped for a reason. */
  public long dropped(Drop reason) {
    return drops.getOrDefault(reason, 0L);
  }

  private int unprotect(
      CryptoContext context, SrtpTrailerView trailer, byte[] bytes, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    Packet packet = context.packet;
    if (length < context.trailerBytes
        || !packet.wrap(bytes, offset, length - context.trailerBytes)
        || packet.end - packet.body < context.growth) {
      return drop(Drop.MALFORMED);
    }
    trailer.wrap(bytes, packet.end, context.trailerBytes);
    trailer.tagCopyTo(packet.tag, 0);
    CryptoContext.Key key = key(context, trailer.mkiOffset());
    ReplayWindow window = context.window();
    if (key == null || key.packetsLeft == 0) {
      return drop(key == null ? Drop.UNKNOWN_KEY : Drop.KEY_SPENT);
    } else if (window == null) {
      return drop(Drop.TOO_MANY_SOURCES);
    }
    if (packet.isRtcp) {
      trailer.srtcpIndexCopyTo(packet.counter, 0);
      packet.index = rtcpIndex.wrap(packet.counter).number();
      if (!rtcpIndex.encrypted()) {
        return drop(Drop.MALFORMED);
      }
    } else {
      packet.setRtpIndex(window.estimate(packet.sequenceNumber));
    }
    boolean fresh = window.isFresh(packet.index);
    if (!(fresh && open(context, key)) && !openAtLaterRollover(context, key)) {
      return drop(fresh ? Drop.NOT_AUTHENTIC : Drop.REPLAYED);
    }
    context.commit(key);
    return packet.end - offset;
  }

  private static CryptoContext.@Nullable Key key(CryptoContext context, int mkiOffset) {
    int size = context.mkiBytes;
    for (CryptoContext.Key key : context.keys) {
      if (Arrays.equals(key.mki, 0, size, context.packet.bytes, mkiOffset, mkiOffset + size)) {
        return key;
      }
    }
    return null;
  }

  /**
   * A receiver that starts late, or misses 32,768 packets, has too low a rollover counter, and SDP
   * cannot tell it the right one. So each failed RTP packet is tried with one higher counter. That
   * index is above all in the window, so a replay gains nothing by it.
   */
  private boolean openAtLaterRollover(CryptoContext context, CryptoContext.Key key) {
    Packet packet = context.packet;
    if (packet.isRtcp) {
      return false;
    }
    long reach = 1L << (2 * (guesses % SEARCHES));
    long rollovers = 1 + (guesses++ / SEARCHES) % reach;
    packet.setRtpIndex(packet.index + (rollovers << Short.SIZE));
    return open(context, key);
  }

  private static boolean open(CryptoContext context, CryptoContext.Key key) {
    try {
      return context.packet.index < context.indexLimit && key.transform.open(context.packet);
    } catch (GeneralSecurityException e) {
      throw CryptoContext.providerFailed(e);
    }
  }

  private int drop(Drop reason) {
    lastDrop = reason;
    drops.merge(reason, 1L, Long::sum);
    return -1;
  }
}
