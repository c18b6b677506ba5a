/** The receive path: source validation, repair and the jitter buffer. */
@NullMarked
package dev.rtpgen.rtp.internal.receive;

import org.jspecify.annotations.NullMarked;
