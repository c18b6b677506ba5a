/** VP8 video (RFC 7741). */
@NullMarked
@Schemas("vp8.rtpdl")
package dev.rtpgen.formats.vp8;

import dev.rtpgen.core.Schemas;
import org.jspecify.annotations.NullMarked;
