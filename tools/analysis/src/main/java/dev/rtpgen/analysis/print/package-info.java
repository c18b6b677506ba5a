/** Values, formats and addresses as text and JSON, safe for a terminal. */
@NullMarked
package dev.rtpgen.analysis.print;

import org.jspecify.annotations.NullMarked;
