/** Runs {@code payload} and {@code xr} declarations with no compile step. */
@NullMarked
package dev.rtpgen.dsl.interpret.sdp;

import org.jspecify.annotations.NullMarked;
