/** Measures what a running session receives. */
@NullMarked
package dev.rtpgen.monitor.internal.live;

import org.jspecify.annotations.NullMarked;
