/** Opus audio (RFC 7587). */
@NullMarked
@Schemas("opus.rtpdl")
package dev.rtpgen.formats.opus;

import dev.rtpgen.core.Schemas;
import org.jspecify.annotations.NullMarked;
