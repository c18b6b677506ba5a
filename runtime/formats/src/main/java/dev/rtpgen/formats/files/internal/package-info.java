/** The headers of media files. Not for users to call. */
@NullMarked
@Schemas({"files.rtpdl", "nal.rtpdl"})
package dev.rtpgen.formats.files.internal;

import dev.rtpgen.core.Schemas;
import org.jspecify.annotations.NullMarked;
