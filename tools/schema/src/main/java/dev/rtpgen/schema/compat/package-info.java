/** Finds what breaks between two versions of some schemas. */
@NullMarked
package dev.rtpgen.schema.compat;

import org.jspecify.annotations.NullMarked;
