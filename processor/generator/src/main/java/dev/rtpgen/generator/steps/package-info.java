/** Prints a plan's terms and steps as Java: the part that views and writers share. */
@NullMarked
package dev.rtpgen.generator.steps;

import org.jspecify.annotations.NullMarked;
