/** The MPEG-2 transport stream, and its RTP payload format. */
@NullMarked
@Schemas({"mp2t-sdp.rtpdl", "mpegts.rtpdl"})
package dev.rtpgen.formats.mpegts;

import dev.rtpgen.core.Schemas;
import org.jspecify.annotations.NullMarked;
