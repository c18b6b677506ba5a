/** Gets the media out of a capture: into files, or onto the network again. */
@NullMarked
package dev.rtpgen.analysis.media;

import org.jspecify.annotations.NullMarked;
