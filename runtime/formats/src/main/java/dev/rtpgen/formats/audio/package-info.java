/** Audio that is a run of samples: PCMU, PCMA, G722, L16 and L24. */
@NullMarked
@Schemas("audio.rtpdl")
package dev.rtpgen.formats.audio;

import dev.rtpgen.core.Schemas;
import org.jspecify.annotations.NullMarked;
