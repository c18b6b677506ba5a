/** Checks {@code payload} and {@code xr} declarations, and builds their model. */
@NullMarked
package dev.rtpgen.dsl.check.sdp;

import org.jspecify.annotations.NullMarked;
