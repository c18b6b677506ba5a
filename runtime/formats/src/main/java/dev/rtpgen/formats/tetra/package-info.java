/** TETRA speech (draft-df-stecker-expertenforum-payload-tetra). */
@NullMarked
@Schemas("tetra.rtpdl")
package dev.rtpgen.formats.tetra;

import dev.rtpgen.core.Schemas;
import org.jspecify.annotations.NullMarked;
