/** Resolves the names in an expression, checks its types and folds its constants. */
@NullMarked
package dev.rtpgen.dsl.check.expression;

import org.jspecify.annotations.NullMarked;
