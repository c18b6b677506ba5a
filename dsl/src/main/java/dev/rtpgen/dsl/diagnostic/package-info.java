/** What the compiler says about a schema, and where. */
@NullMarked
package dev.rtpgen.dsl.diagnostic;

import org.jspecify.annotations.NullMarked;
