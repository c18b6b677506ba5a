/** Measures streams and fills XR blocks. Start with {@link dev.rtpgen.monitor.Monitor}. */
@NullMarked
package dev.rtpgen.monitor;

import org.jspecify.annotations.NullMarked;
