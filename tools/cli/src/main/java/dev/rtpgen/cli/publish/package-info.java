/** The commands that turn schemas into pages and dissectors, draft them, and lay them out. */
@NullMarked
package dev.rtpgen.cli.publish;

import org.jspecify.annotations.NullMarked;
