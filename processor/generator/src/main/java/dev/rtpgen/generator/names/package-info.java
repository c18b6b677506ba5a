/** The Java names, types and Javadoc of what a schema declares. */
@NullMarked
package dev.rtpgen.generator.names;

import org.jspecify.annotations.NullMarked;
