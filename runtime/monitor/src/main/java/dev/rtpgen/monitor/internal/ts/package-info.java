/** The faults of an MPEG transport stream. */
@NullMarked
@Schemas("private-pes.rtpdl")
package dev.rtpgen.monitor.internal.ts;

import dev.rtpgen.core.Schemas;
import org.jspecify.annotations.NullMarked;
