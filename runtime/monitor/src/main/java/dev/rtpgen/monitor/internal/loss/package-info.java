/** Bursts of packet loss, and what they do to speech. */
@NullMarked
package dev.rtpgen.monitor.internal.loss;

import org.jspecify.annotations.NullMarked;
