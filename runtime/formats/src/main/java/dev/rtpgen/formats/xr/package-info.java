/** The XR blocks that were published after RFC 3611, and their tokens. */
@NullMarked
@Schemas({
  "acquisition.rtpdl",
  "delay.rtpdl",
  "discard.rtpdl",
  "loss.rtpdl",
  "measurement.rtpdl",
  "quality.rtpdl",
  "synchronization.rtpdl",
  "video.rtpdl"
})
package dev.rtpgen.formats.xr;

import dev.rtpgen.core.Schemas;
import org.jspecify.annotations.NullMarked;
