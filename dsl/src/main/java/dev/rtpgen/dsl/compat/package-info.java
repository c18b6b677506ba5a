/** Finds what breaks between two versions of some schemas. */
@NullMarked
package dev.rtpgen.dsl.compat;

import org.jspecify.annotations.NullMarked;
