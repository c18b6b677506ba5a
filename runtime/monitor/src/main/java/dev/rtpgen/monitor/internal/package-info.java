/** The measurements. The command line uses them too, but they are no public API. */
@NullMarked
@Schemas("private-pes.rtpdl")
package dev.rtpgen.monitor.internal;

import dev.rtpgen.core.Schemas;
import org.jspecify.annotations.NullMarked;
