/** Timers and datagram ports on one thread, real or simulated. Knows nothing of RTP. */
@NullMarked
package dev.rtpgen.rtp.internal.loop;

import org.jspecify.annotations.NullMarked;
