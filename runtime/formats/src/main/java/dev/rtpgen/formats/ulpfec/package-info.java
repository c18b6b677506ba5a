/** Parity with uneven levels of protection (RFC 5109). */
@NullMarked
@Schemas("ulpfec.rtpdl")
package dev.rtpgen.formats.ulpfec;

import dev.rtpgen.core.Schemas;
import org.jspecify.annotations.NullMarked;
