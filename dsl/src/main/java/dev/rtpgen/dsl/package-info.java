/** Compiles schema files into the model. {@link dev.rtpgen.dsl.SchemaCompiler} is the way in. */
@NullMarked
package dev.rtpgen.dsl;

import org.jspecify.annotations.NullMarked;
