/** The offset in time between the streams of one sender. */
@NullMarked
package dev.rtpgen.monitor.internal.sync;

import org.jspecify.annotations.NullMarked;
