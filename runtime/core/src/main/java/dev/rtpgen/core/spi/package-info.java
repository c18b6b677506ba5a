/** What generated code calls. Programs have no need to. */
@NullMarked
package dev.rtpgen.core.spi;

import org.jspecify.annotations.NullMarked;
