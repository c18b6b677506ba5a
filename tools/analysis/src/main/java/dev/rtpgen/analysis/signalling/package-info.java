/** Finds the SDP in a capture's SIP and RTSP messages, and the streams that it describes. */
@NullMarked
package dev.rtpgen.analysis.signalling;

import org.jspecify.annotations.NullMarked;
