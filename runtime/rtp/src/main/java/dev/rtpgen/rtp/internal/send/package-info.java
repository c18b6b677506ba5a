/** The send path: pacing, RTP headers, protection and impairments. */
@NullMarked
package dev.rtpgen.rtp.internal.send;

import org.jspecify.annotations.NullMarked;
