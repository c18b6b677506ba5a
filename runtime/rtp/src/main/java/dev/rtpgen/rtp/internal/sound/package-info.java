/** Sample arithmetic for sinks that play. */
@NullMarked
package dev.rtpgen.rtp.internal.sound;

import org.jspecify.annotations.NullMarked;
