/** The records, builders and enums that hold decoded values. */
@NullMarked
package dev.rtpgen.generator.values;

import org.jspecify.annotations.NullMarked;
