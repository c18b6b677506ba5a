/** Watches live streams. Start with {@link dev.rtpgen.probe.Probe}. */
@NullMarked
package dev.rtpgen.probe;

import org.jspecify.annotations.NullMarked;
