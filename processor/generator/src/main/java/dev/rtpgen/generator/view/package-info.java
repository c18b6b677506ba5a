/** Prints a read plan as a view class, with its framing and its validator. */
@NullMarked
package dev.rtpgen.generator.view;

import org.jspecify.annotations.NullMarked;
