/** The static payload types of RFC 3551 whose payloads are opaque. */
@NullMarked
@Schemas("avp.rtpdl")
package dev.rtpgen.formats.avp;

import dev.rtpgen.core.Schemas;
import org.jspecify.annotations.NullMarked;
