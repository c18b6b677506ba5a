package dev.rtpgen.analysis.transport;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.rtpgen.analysis.headers.ChannelDataHeaderView;
import dev.rtpgen.analysis.headers.FirstByteView;
import dev.rtpgen.analysis.headers.InterleavedHeaderView;
import dev.rtpgen.analysis.headers.LengthPrefixView;
import dev.rtpgen.analysis.headers.RtpStartView;
import dev.rtpgen.analysis.headers.StunHeaderView;
import dev.rtpgen.analysis.packet.Datagram;
import dev.rtpgen.analysis.signalling.TextMessage;

/** Tells where a packet or a message ends in the bytes of a TCP connection. */
final class TcpFraming {
  /** The ways to frame packets on TCP. */
  enum Kind {
    /** SIP and RTSP messages, and RTSP's interleaved packets. */
    MESSAGES,
    /** RFC 4571. */
    LENGTH_PREFIX,
    /** STUN messages and ChannelData. */
    TURN
  }

  /** The bytes are no start of a frame. */
  static final int NO = -1;

  /** More bytes must come before anything can be said. */
  static final int UNDECIDED = 0;

  private static final int CHAIN = 4;
  private static final int JUMBO_FRAME = 9000;

  private final InterleavedHeaderView interleaved = new InterleavedHeaderView();
  private final LengthPrefixView prefix = new LengthPrefixView();
  private final ChannelDataHeaderView channelData = new ChannelDataHeaderView();
  private final StunHeaderView stun = new StunHeaderView();
  private final FirstByteView first = new FirstByteView();
  private final RtpStartView rtp = new RtpStartView();

  // These describe the frame that was measured last.
  int headerSize;
  int channel;

  /** Whether chance could not have made its start. */
  private boolean unmistakable;

  /** The size of the frame that begins at a place, {@link #NO} or {@link #UNDECIDED}. */
  int measure(Kind kind, byte[] bytes, int at, int end) {
    channel = Datagram.NO_CHANNEL;
    unmistakable = false;
    int left = end - at;
    if (!interleaved.tryWrap(bytes, at, left)) {
      return UNDECIDED;
    } else if (kind == Kind.MESSAGES && interleaved.isInterleaved()) {
      channel = interleaved.channel();
      headerSize = interleaved.wireSize();
      return headerSize + interleaved.length();
    } else if (kind == Kind.MESSAGES) {
      headerSize = 0;
      unmistakable = TextMessage.startsAt(bytes, at, left);
      if (!unmistakable) {
        return TextMessage.mayStartAt(bytes, at, left) ? UNDECIDED : NO;
      }
      TextMessage message = TextMessage.parse(new String(bytes, at, left, ISO_8859_1), false);
      return message != null ? message.size() : left > TextMessage.MAX_SIZE ? NO : UNDECIDED;
    } else if (kind == Kind.LENGTH_PREFIX) {
      headerSize = prefix.wrap(bytes, at, left).wireSize();
      unmistakable =
          isStun(bytes, at + headerSize, end) && prefix.length() == stun.wireSize() + stun.length();
      // A length of 0 is a keep-alive.
      boolean known = first.wrap(bytes, at + headerSize, 1).isKnown() || prefix.length() == 0;
      return known ? headerSize + prefix.length() : NO;
    } else if (channelData.wrap(bytes, at, left).isChannel()) {
      headerSize = channelData.wireSize();
      return headerSize + (int) channelData.paddedLength();
    }
    headerSize = 0;
    unmistakable = isStun(bytes, at, end);
    return unmistakable
        ? stun.wireSize() + stun.length()
        : left < StunHeaderView.WIRE_SIZE ? UNDECIDED : NO;
  }

  private boolean isStun(byte[] bytes, int at, int end) {
    return stun.tryWrap(bytes, at, end - at) && stun.isStun();
  }

  /**
   * Looks for proof that a frame begins at a place, as is needed in the middle of a connection.
   *
   * @param boundary a place at which a frame is likely to end, or -1
   * @return a positive number if there is proof, or else {@link #NO} or {@link #UNDECIDED}
   */
  int confirm(Kind kind, byte[] bytes, int start, int end, int boundary) {
    long lastSsrc = -1;
    int lastSequence = -1;
    int at = start;
    for (int frames = 0; frames < CHAIN; frames++) {
      if (at > end) {
        return UNDECIDED;
      }
      int size = measure(kind, bytes, at, end);
      int inner = at + headerSize;
      if (size <= 0 || unmistakable) {
        return unmistakable && size == UNDECIDED ? 1 : size;
      } else if (inner < end && !first.wrap(bytes, inner, 1).isRtp()) {
        return NO;
      } else if (inner < end && at + size == boundary) {
        return size;
      } else if (size > JUMBO_FRAME && kind != Kind.MESSAGES) {
        return NO;
      } else if (!rtp.tryWrap(bytes, inner, end - inner)) {
        return UNDECIDED;
      } else if (rtp.ssrc() == lastSsrc) {
        return rtp.sequenceNumber() == lastSequence ? NO : size;
      }
      lastSsrc = rtp.ssrc();
      lastSequence = rtp.sequenceNumber();
      at += size;
    }
    return at - start;
  }
}
