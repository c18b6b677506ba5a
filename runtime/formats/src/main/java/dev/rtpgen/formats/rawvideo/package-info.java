/** Uncompressed video (RFC 4175). */
@NullMarked
@Schemas("rawvideo.rtpdl")
package dev.rtpgen.formats.rawvideo;

import dev.rtpgen.core.Schemas;
import org.jspecify.annotations.NullMarked;
