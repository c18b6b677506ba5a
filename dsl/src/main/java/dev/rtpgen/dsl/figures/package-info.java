/** Drafts schemas from the bit diagrams of a plain-text specification. */
@NullMarked
package dev.rtpgen.dsl.figures;

import org.jspecify.annotations.NullMarked;
