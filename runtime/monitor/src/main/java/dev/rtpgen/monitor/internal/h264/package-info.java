/** The frames and layers that lost H.264 packets belong to. */
@NullMarked
package dev.rtpgen.monitor.internal.h264;

import org.jspecify.annotations.NullMarked;
