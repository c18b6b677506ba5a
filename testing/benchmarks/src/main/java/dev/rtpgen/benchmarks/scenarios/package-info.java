/** Measurements of whole processes and sockets, which JMH does not suit. */
@NullMarked
package dev.rtpgen.benchmarks.scenarios;

import org.jspecify.annotations.NullMarked;
