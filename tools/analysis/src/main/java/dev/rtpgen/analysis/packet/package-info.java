/** One datagram at a time: what protocol it is, and how it is decoded. */
@NullMarked
package dev.rtpgen.analysis.packet;

import org.jspecify.annotations.NullMarked;
