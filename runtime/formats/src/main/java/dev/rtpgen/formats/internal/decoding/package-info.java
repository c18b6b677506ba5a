/** Gives sessions the decoders that are built on media files. Not for users to call. */
@NullMarked
package dev.rtpgen.formats.internal.decoding;

import org.jspecify.annotations.NullMarked;
