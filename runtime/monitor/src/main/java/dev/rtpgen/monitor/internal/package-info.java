/** What the monitor's packages share. */
@NullMarked
package dev.rtpgen.monitor.internal;

import org.jspecify.annotations.NullMarked;
