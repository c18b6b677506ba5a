/** Makes a new Maven project around a schema. */
@NullMarked
package dev.rtpgen.schema.init;

import org.jspecify.annotations.NullMarked;
