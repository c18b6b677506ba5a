/** Takes packets and messages out of TCP connections and TURN. */
@NullMarked
package dev.rtpgen.analysis.transport;

import org.jspecify.annotations.NullMarked;
