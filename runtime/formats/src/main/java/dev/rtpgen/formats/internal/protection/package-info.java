/** Redundancy (RFC 2198) and parity (RFC 5109) for the session. Not for users to call. */
@NullMarked
@Schemas("header.rtpdl")
package dev.rtpgen.formats.internal.protection;

import dev.rtpgen.core.Schemas;
import org.jspecify.annotations.NullMarked;
