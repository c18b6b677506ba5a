/** {@code rtpgen probe}: its options, and what it prints. */
@NullMarked
package dev.rtpgen.cli.probe;

import org.jspecify.annotations.NullMarked;
