/** Cuts a description's text into lines and words. Not for users to call. */
@NullMarked
package dev.rtpgen.core.sdp.internal;

import org.jspecify.annotations.NullMarked;
