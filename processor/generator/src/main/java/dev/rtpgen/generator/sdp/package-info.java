/** The classes for payload and xr declarations. */
@NullMarked
package dev.rtpgen.generator.sdp;

import org.jspecify.annotations.NullMarked;
