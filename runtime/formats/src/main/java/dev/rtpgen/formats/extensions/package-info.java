/** RTP header extensions (RFC 8285). */
@NullMarked
@Schemas("extensions.rtpdl")
package dev.rtpgen.formats.extensions;

import dev.rtpgen.core.Schemas;
import org.jspecify.annotations.NullMarked;
