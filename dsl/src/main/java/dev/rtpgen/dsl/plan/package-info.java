/**
 * How to read and write a struct, as steps that a back end prints in its own language. {@link
 * dev.rtpgen.dsl.plan.ReadPlan#of} and {@link dev.rtpgen.dsl.plan.WritePlan#of} lower a struct. The
 * interpreter uses nothing here, so that it can check what is printed.
 */
@NullMarked
package dev.rtpgen.dsl.plan;

import org.jspecify.annotations.NullMarked;
