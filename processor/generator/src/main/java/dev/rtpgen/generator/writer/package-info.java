/** Prints a write plan as a writer class. */
@NullMarked
package dev.rtpgen.generator.writer;

import org.jspecify.annotations.NullMarked;
