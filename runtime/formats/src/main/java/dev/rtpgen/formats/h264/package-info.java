/** H.264 video over RTP, with its scalable extension. */
@NullMarked
@Schemas({"h264-sdp.rtpdl", "h264.rtpdl"})
package dev.rtpgen.formats.h264;

import dev.rtpgen.core.Schemas;
import org.jspecify.annotations.NullMarked;
