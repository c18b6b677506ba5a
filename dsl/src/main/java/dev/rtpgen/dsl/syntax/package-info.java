/** Turns text into an immutable tree of what was written. Names mean nothing here yet. */
@NullMarked
package dev.rtpgen.dsl.syntax;

import org.jspecify.annotations.NullMarked;
