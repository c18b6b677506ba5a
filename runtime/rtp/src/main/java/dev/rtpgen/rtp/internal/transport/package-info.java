/** A session's ports, and where they send. */
@NullMarked
@Schemas("mux.rtpdl")
package dev.rtpgen.rtp.internal.transport;

import dev.rtpgen.core.Schemas;
import org.jspecify.annotations.NullMarked;
