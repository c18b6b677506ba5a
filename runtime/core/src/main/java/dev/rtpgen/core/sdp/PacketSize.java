package dev.rtpgen.core.sdp;

/**
 * The size of one payload.
 *
 * @param units how many units it holds
 * @param bytes its length
 * @param ticks how far it advances the timestamp
 */
public record PacketSize(int units, int bytes, long ticks) {}
