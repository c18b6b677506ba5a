/**
 * The checked, immutable meaning of schemas. Every back end may rely on the invariants stated here.
 */
@NullMarked
package dev.rtpgen.dsl.model;

import org.jspecify.annotations.NullMarked;
