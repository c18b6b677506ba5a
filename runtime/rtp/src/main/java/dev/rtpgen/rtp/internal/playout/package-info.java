/** Hands the packets that leave the jitter buffer to a sink, as units or as frames. */
@NullMarked
package dev.rtpgen.rtp.internal.playout;

import org.jspecify.annotations.NullMarked;
