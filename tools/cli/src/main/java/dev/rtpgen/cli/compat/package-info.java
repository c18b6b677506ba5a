/** The {@code compat} command. */
@NullMarked
package dev.rtpgen.cli.compat;

import org.jspecify.annotations.NullMarked;
