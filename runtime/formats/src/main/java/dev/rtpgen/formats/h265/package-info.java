/** H.265 video over RTP (RFC 7798). */
@NullMarked
@Schemas({"h265-sdp.rtpdl", "h265.rtpdl"})
package dev.rtpgen.formats.h265;

import dev.rtpgen.core.Schemas;
import org.jspecify.annotations.NullMarked;
