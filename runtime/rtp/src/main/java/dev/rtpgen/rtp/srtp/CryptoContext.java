package dev.rtpgen.rtp.srtp;

import dev.rtpgen.core.sdp.attribute.Crypto;
import dev.rtpgen.core.sdp.attribute.CryptoSuite;
import dev.rtpgen.core.sdp.attribute.MasterKey;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The keys and used indexes of one direction, for RTP or for RTCP (RFC 3711, section 3.2). */
final class CryptoContext {
  /** Forgetting an SSRC would let its packets be replayed, so one more than these is refused. */
  static final int MAX_SOURCES = 4096;

  /** A master key in use. */
  static final class Key {
    final Transform transform;
    final byte[] mki;
    long packetsLeft;

    Key(Transform transform, byte[] mki, long packetsLeft) {
      this.transform = transform;
      this.mki = mki;
      this.packetsLeft = packetsLeft;
    }
  }

  final List<Key> keys = new ArrayList<>();
  final Packet packet;

  /** One above the highest index: SRTP's has 48 bits, and SRTCP's 31. */
  final long indexLimit;

  final int indexBytes;
  final int mkiBytes;
  final int trailerBytes;

  /** How much encryption lengthens the body. */
  final int growth;

  private final Map<Long, ReplayWindow> windows = new HashMap<>();

  /** The window of every SSRC that has had no packet. It is never added to. */
  private final ReplayWindow unused = new ReplayWindow();

  private @Nullable ReplayWindow latest;
  private long latestSsrc;

  CryptoContext(Crypto crypto, boolean isRtcp) {
    CryptoSuite suite = crypto.suite();
    int hmacBytes = suite == CryptoSuite.AES_CM_128_HMAC_SHA1_32 && !isRtcp ? 4 : 10;
    packet = new Packet(isRtcp, Transform.isGcm(suite) ? 0 : hmacBytes);
    growth = Transform.isGcm(suite) ? Transform.GCM_TAG_BYTES : 0;
    indexLimit = isRtcp ? 1L << 31 : MasterKey.MAX_LIFETIME;
    indexBytes = isRtcp ? packet.counter.length : 0;
    mkiBytes = crypto.keys().get(0).mki().length;
    trailerBytes = indexBytes + mkiBytes + packet.tag.length;
    try {
      for (MasterKey key : crypto.keys()) {
        Transform transform = Transform.of(suite, key.keyAndSalt(), isRtcp);
        keys.add(new Key(transform, key.mki(), Math.min(key.lifetime(), indexLimit)));
      }
    } catch (GeneralSecurityException e) {
      throw providerFailed(e);
    }
  }

  static IllegalStateException providerFailed(GeneralSecurityException cause) {
    return new IllegalStateException("this Java runtime's AES or HMAC-SHA1 cannot be used", cause);
  }

  /** The window of the packet's SSRC; null if that is one source too many. */
  @Nullable ReplayWindow window() {
    if (latest == null || latestSsrc != packet.ssrc) {
      latestSsrc = packet.ssrc;
      latest = windows.get(latestSsrc);
    }
    return latest != null ? latest : windows.size() < MAX_SOURCES ? unused : null;
  }

  /** Counts the packet against its key and its window. */
  void commit(Key key) {
    if (latest == null) {
      latest = new ReplayWindow();
      windows.put(packet.ssrc, latest);
    }
    latest.add(packet.index);
    key.packetsLeft--;
  }
}
