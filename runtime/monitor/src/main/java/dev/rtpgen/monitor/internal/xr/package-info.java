/** Turns measurements into XR blocks, and fits them into a report. */
@NullMarked
package dev.rtpgen.monitor.internal.xr;

import org.jspecify.annotations.NullMarked;
