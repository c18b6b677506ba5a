/** The passes that lead from what was written to the checked model. {@code Passes} lists them. */
@NullMarked
package dev.rtpgen.dsl.check;

import org.jspecify.annotations.NullMarked;
