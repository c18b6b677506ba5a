/** The headers by which {@code inspect} tells protocols apart. */
@NullMarked
@Schemas({"probes.rtpdl", "framings.rtpdl"})
package dev.rtpgen.analysis.headers;

import dev.rtpgen.core.Schemas;
import org.jspecify.annotations.NullMarked;
