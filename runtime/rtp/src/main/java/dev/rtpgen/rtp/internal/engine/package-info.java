/** Puts the parts of a session together. */
@NullMarked
package dev.rtpgen.rtp.internal.engine;

import org.jspecify.annotations.NullMarked;
