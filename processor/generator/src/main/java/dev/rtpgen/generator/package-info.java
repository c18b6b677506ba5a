/** Turns the checked model into Java sources. */
@NullMarked
package dev.rtpgen.generator;

import org.jspecify.annotations.NullMarked;
