package dev.rtpgen.rtp.io;

import java.nio.ByteBuffer;

/**
 * A frame to send. Both times are in ticks of the RTP clock, and are near 0 for the first frame.
 *
 * @param data the frame, from position to limit, as the format's packetizer takes it
 * @param timestamp when it is to be played
 * @param sendTime when it is to be sent, which differs where pictures are coded out of order
 * @param key whether a decoder can begin with it
 */
public record TimedFrame(ByteBuffer data, long timestamp, long sendTime, boolean key) {}
