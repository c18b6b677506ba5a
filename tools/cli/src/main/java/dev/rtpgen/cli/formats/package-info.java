/** The {@code formats} command. */
@NullMarked
package dev.rtpgen.cli.formats;

import org.jspecify.annotations.NullMarked;
