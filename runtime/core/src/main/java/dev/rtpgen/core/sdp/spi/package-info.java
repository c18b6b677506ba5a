/** What a payload format implements, and the pieces that generated formats are made of. */
@NullMarked
package dev.rtpgen.core.sdp.spi;

import org.jspecify.annotations.NullMarked;
