/** RTCP feedback: lost packets and pictures, and the measures of congestion control. */
@NullMarked
@Schemas({"feedback.rtpdl", "transport.rtpdl"})
package dev.rtpgen.formats.feedback;

import dev.rtpgen.core.Schemas;
import org.jspecify.annotations.NullMarked;
