/** The six XR blocks for video of Wu and Zorn's draft. Their block types are settings. */
@NullMarked
@Schemas("videoxr.rtpdl")
package dev.rtpgen.formats.videoxr;

import dev.rtpgen.core.Schemas;
import org.jspecify.annotations.NullMarked;
