package dev.rtpgen.rtp.session;

import java.nio.ByteBuffer;

/** Stands between the packetizer and the network, to add redundancy or parity. */
@FunctionalInterface
public interface SendStage {
  /** The network, as a stage sees it. */
  interface Output {
    /** Sends what remains in the buffer: a whole RTP packet. */
    void send(ByteBuffer packet);

    /** Takes the session's next sequence number, for an added packet with the same SSRC. */
    int nextSequence();
  }

  /** Sends any packets in place of this whole RTP packet, on the session's thread. */
  void send(ByteBuffer packet, Output output);

  /** Sends what is still held, at the end of the stream. */
  default void finish(Output output) {}

  /** By how many bytes its packets can exceed one with that payload, for the MTU. */
  default int overhead(int payloadBytes) {
    return 0;
  }
}
