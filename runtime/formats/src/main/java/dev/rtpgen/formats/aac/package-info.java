/** AAC audio, as MPEG-4 elementary streams (RFC 3640). */
@NullMarked
@Schemas("aac.rtpdl")
package dev.rtpgen.formats.aac;

import dev.rtpgen.core.Schemas;
import org.jspecify.annotations.NullMarked;
