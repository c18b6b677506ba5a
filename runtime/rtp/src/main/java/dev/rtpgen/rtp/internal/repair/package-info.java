/** How the session finds redundancy and parity, whose formats it does not know. */
@NullMarked
package dev.rtpgen.rtp.internal.repair;

import org.jspecify.annotations.NullMarked;
