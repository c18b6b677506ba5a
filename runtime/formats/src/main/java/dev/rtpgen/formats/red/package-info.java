/** Redundant payloads (RFC 2198). */
@NullMarked
@Schemas("red.rtpdl")
package dev.rtpgen.formats.red;

import dev.rtpgen.core.Schemas;
import org.jspecify.annotations.NullMarked;
