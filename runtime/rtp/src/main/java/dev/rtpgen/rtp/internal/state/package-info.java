/** What the parts of one session share: options, counts, participants and packet buffers. */
@NullMarked
package dev.rtpgen.rtp.internal.state;

import org.jspecify.annotations.NullMarked;
