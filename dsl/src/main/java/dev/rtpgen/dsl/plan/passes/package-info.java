/** Optimizations of plans. Each pass takes a plan and gives one that means the same. */
@NullMarked
package dev.rtpgen.dsl.plan.passes;

import org.jspecify.annotations.NullMarked;
