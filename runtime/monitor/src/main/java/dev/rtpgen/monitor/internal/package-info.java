/** The measurements. The command line uses them too, but they are no public API. */
@NullMarked
package dev.rtpgen.monitor.internal;

import org.jspecify.annotations.NullMarked;
