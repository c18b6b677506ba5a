/**
 * Cuts frames into RTP payloads and joins payloads into frames, for any format with a {@code frame}
 * declaration. Start from {@code Payload.framePacketizer} and {@code Payload.frameDepacketizer}.
 */
@NullMarked
package dev.rtpgen.core.frames;

import org.jspecify.annotations.NullMarked;
