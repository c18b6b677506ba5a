/** The header of a WAV file. Not for users to call. */
@NullMarked
@Schemas("wav.rtpdl")
package dev.rtpgen.rtp.io.internal;

import dev.rtpgen.core.Schemas;
import org.jspecify.annotations.NullMarked;
