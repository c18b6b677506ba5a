/** The commands that read a capture. */
@NullMarked
package dev.rtpgen.cli.inspect;

import org.jspecify.annotations.NullMarked;
