/** Standard and Enhanced apt-X audio (RFC 7310). */
@NullMarked
@Schemas("aptx.rtpdl")
package dev.rtpgen.formats.aptx;

import dev.rtpgen.core.Schemas;
import org.jspecify.annotations.NullMarked;
