/** The layouts of SRTP and SRTCP packets. Not for users to call. */
@NullMarked
@Schemas("srtp.rtpdl")
package dev.rtpgen.rtp.internal.srtp;

import dev.rtpgen.core.Schemas;
import org.jspecify.annotations.NullMarked;
