/** Telephone events, such as key presses (RFC 4733). */
@NullMarked
@Schemas("events.rtpdl")
package dev.rtpgen.formats.events;

import dev.rtpgen.core.Schemas;
import org.jspecify.annotations.NullMarked;
