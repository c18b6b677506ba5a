/** The checked model of {@code payload} and {@code xr} declarations. */
@NullMarked
package dev.rtpgen.dsl.model.sdp;

import org.jspecify.annotations.NullMarked;
