/** The canonical layout of schema files. */
@NullMarked
package dev.rtpgen.dsl.format;

import org.jspecify.annotations.NullMarked;
