/** What generated code calls. It is no API: programs do not call it. */
@NullMarked
package dev.rtpgen.core.spi;

import org.jspecify.annotations.NullMarked;
