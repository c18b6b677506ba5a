/** Helpers for this project's own tests. */
@NullMarked
package dev.rtpgen.testing;

import org.jspecify.annotations.NullMarked;
