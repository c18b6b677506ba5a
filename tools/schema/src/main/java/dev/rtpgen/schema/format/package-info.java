/** The canonical layout of schema files. */
@NullMarked
package dev.rtpgen.schema.format;

import org.jspecify.annotations.NullMarked;
