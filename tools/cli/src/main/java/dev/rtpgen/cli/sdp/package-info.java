/** {@code rtpgen sdp}, and what other commands need to read descriptions. */
@NullMarked
package dev.rtpgen.cli.sdp;

import org.jspecify.annotations.NullMarked;
