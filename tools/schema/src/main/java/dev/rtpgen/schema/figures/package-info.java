/** Drafts schemas from the bit diagrams of a plain-text specification. */
@NullMarked
package dev.rtpgen.schema.figures;

import org.jspecify.annotations.NullMarked;
