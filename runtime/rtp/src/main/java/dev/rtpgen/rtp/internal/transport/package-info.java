/** A session's ports, and where they send. */
@NullMarked
package dev.rtpgen.rtp.internal.transport;

import org.jspecify.annotations.NullMarked;
