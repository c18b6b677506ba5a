/** AMR and AMR-WB speech (RFC 4867). */
@NullMarked
@Schemas("amr.rtpdl")
package dev.rtpgen.formats.amr;

import dev.rtpgen.core.Schemas;
import org.jspecify.annotations.NullMarked;
