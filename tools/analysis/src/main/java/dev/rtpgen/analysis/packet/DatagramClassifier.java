package dev.rtpgen.analysis.packet;

import dev.rtpgen.analysis.headers.DnsStartView;
import dev.rtpgen.analysis.headers.DtlsStartView;
import dev.rtpgen.analysis.headers.RtcpStartView;
import dev.rtpgen.analysis.headers.RtpStartView;
import dev.rtpgen.analysis.headers.SrtcpIndexView;
import dev.rtpgen.analysis.headers.ZrtpStartView;
import dev.rtpgen.rtp.RtcpCompoundView;

/** Says what one datagram looks like, by itself. */
public final class DatagramClassifier {
  /** From the end: the index and an 80-bit tag (RFC 3711), or the index after GCM's (RFC 7714). */
  private static final int HMAC_TRAILER = 14;

  private static final int GCM_TRAILER = 20;
  private static final int MAX_MKI = 4;

  /** What a datagram looks like. */
  public enum Kind {
    /** Its lengths add up to the datagram's, which chance does not bring about. */
    RTCP,
    SRTCP,
    /** Starts like RTCP, but is cut short or does not add up. */
    DOUBTFUL_RTCP,
    /** Has version 2, as a quarter of all random bytes do. */
    POSSIBLE_RTP,
    DTLS_HANDSHAKE,
    DTLS,
    /** A message that shows that keys are being agreed. */
    ZRTP,
    ZRTP_GREETING,
    OTHER
  }

  /** Valid after {@link Kind#POSSIBLE_RTP}. */
  public final RtpStartView rtp = new RtpStartView();

  /** Valid after any kind of RTCP. */
  public final RtcpStartView rtcp = new RtcpStartView();

  private final RtcpCompoundView compound;
  private final RtcpStartView following = new RtcpStartView();
  private final SrtcpIndexView index = new SrtcpIndexView();
  private final DnsStartView dns = new DnsStartView();
  private final ZrtpStartView zrtp = new ZrtpStartView();
  private final DtlsStartView dtls = new DtlsStartView();

  public DatagramClassifier(Decoders decoders) {
    compound = new RtcpCompoundView(decoders.settings());
  }

  public Kind classify(Datagram datagram) {
    if (datagram.wrap(rtcp) && rtcp.isRtcpRange()) {
      return classifyRtcp(datagram);
    }
    if (hasRtpHeader(datagram)) {
      return Kind.POSSIBLE_RTP;
    }
    if (datagram.wrap(zrtp) && zrtp.isZrtp()) {
      return zrtp.isKeyExchange() ? Kind.ZRTP : Kind.ZRTP_GREETING;
    }
    if (datagram.wrap(dtls) && dtls.isRecord()) {
      return dtls.isHandshake() ? Kind.DTLS_HANDSHAKE : Kind.DTLS;
    }
    return Kind.OTHER;
  }

  public boolean hasRtpHeader(Datagram datagram) {
    return datagram.wrap(rtp) && rtp.version() == 2;
  }

  public boolean resemblesDns(Datagram datagram) {
    return datagram.wrap(dns) && dns.isPlausible();
  }

  private Kind classifyRtcp(Datagram datagram) {
    if (datagram.isCut()) {
      return Kind.DOUBTFUL_RTCP;
    }
    if (datagram.wrap(compound) && hasOneVersion()) {
      return Kind.RTCP;
    }
    long room = datagram.size() - rtcp.packetSize();
    boolean secured =
        datagram.size() % 4 == HMAC_TRAILER % 4
            ? room >= HMAC_TRAILER && hasIndex(datagram, HMAC_TRAILER)
            : room >= GCM_TRAILER && hasAeadTrailer(datagram, room);
    // An MKI stands between the index and the tag.
    for (int mki = 1; mki <= MAX_MKI && !secured; mki++) {
      int trailer = HMAC_TRAILER + mki;
      secured =
          room >= trailer
              && (datagram.size() - trailer) % 4 == 0
              && hasIndex(datagram, trailer)
              && index.encrypted();
    }
    return secured && !resemblesDns(datagram) ? Kind.SRTCP : Kind.DOUBTFUL_RTCP;
  }

  private boolean hasOneVersion() {
    for (int i = 0; i < compound.packetsCount(); i++) {
      if (compound.packets(i).version() != 2) {
        return false;
      }
    }
    return true;
  }

  /** Some systems put a nonce of their own where the index belongs, so its size has to do. */
  private boolean hasAeadTrailer(Datagram datagram, long room) {
    if (room > GCM_TRAILER) {
      return hasIndex(datagram, SrtcpIndexView.WIRE_SIZE) && index.encrypted();
    }
    int at = datagram.offset() + datagram.size() - GCM_TRAILER;
    return !following.wrap(datagram.buffer(), at, GCM_TRAILER).isRtcpRange();
  }

  private boolean hasIndex(Datagram datagram, int fromEnd) {
    int at = datagram.offset() + datagram.size() - fromEnd;
    return index.wrap(datagram.buffer(), at, fromEnd).isPlausible();
  }
}
