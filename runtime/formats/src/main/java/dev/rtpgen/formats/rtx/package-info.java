/** Retransmission (RFC 4588). */
@NullMarked
@Schemas("rtx.rtpdl")
package dev.rtpgen.formats.rtx;

import dev.rtpgen.core.Schemas;
import org.jspecify.annotations.NullMarked;
