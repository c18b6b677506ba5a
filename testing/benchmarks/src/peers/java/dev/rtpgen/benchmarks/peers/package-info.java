/** Other projects' decoders, over the same packets. */
@NullMarked
package dev.rtpgen.benchmarks.peers;

import org.jspecify.annotations.NullMarked;
