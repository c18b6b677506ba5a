/** Java expressions and statements, as the other packages build them. */
@NullMarked
package dev.rtpgen.generator.code;

import org.jspecify.annotations.NullMarked;
