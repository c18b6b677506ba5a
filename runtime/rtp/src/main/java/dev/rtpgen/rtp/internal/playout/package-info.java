/** Hands the packets that leave the jitter buffer to a sink, as units or as frames. */
@NullMarked
@Schemas("event.rtpdl")
package dev.rtpgen.rtp.internal.playout;

import dev.rtpgen.core.Schemas;
import org.jspecify.annotations.NullMarked;
