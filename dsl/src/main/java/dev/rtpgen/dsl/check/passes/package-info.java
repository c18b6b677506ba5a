/** The passes that check a schema. {@link dev.rtpgen.dsl.check.passes.Passes} has their order. */
@NullMarked
package dev.rtpgen.dsl.check.passes;

import org.jspecify.annotations.NullMarked;
