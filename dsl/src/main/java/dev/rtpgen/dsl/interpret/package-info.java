/** Decodes and encodes any struct straight from the model, as generated code would. */
@NullMarked
package dev.rtpgen.dsl.interpret;

import org.jspecify.annotations.NullMarked;
