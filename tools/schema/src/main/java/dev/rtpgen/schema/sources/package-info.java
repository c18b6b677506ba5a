/** Finds the schemas in files, folders and jars. */
@NullMarked
package dev.rtpgen.schema.sources;

import org.jspecify.annotations.NullMarked;
