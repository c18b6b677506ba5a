/** Generated code beside hand-written code that makes the same checks. */
@NullMarked
package dev.rtpgen.benchmarks;

import org.jspecify.annotations.NullMarked;
