/** Schedules, writes and reads RTCP. */
@NullMarked
package dev.rtpgen.rtp.internal.rtcp;

import org.jspecify.annotations.NullMarked;
