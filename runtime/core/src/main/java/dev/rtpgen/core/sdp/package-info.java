/** Reads and writes session descriptions (RFC 8866), and answers offers (RFC 3264). */
@NullMarked
package dev.rtpgen.core.sdp;

import org.jspecify.annotations.NullMarked;
