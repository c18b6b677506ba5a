/** Builds the model of one declaration from its syntax and the types that it names. */
@NullMarked
package dev.rtpgen.dsl.check.resolve;

import org.jspecify.annotations.NullMarked;
