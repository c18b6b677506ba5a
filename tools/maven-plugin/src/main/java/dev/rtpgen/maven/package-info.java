/** Maven goals around the annotation processor, which does the generating. */
@NullMarked
package dev.rtpgen.maven;

import org.jspecify.annotations.NullMarked;
