/** What the session learns about formats beyond their schemas. Not for users to call. */
@NullMarked
package dev.rtpgen.formats.internal;

import org.jspecify.annotations.NullMarked;
