/** Capture files: start from {@link CaptureReader} or {@link PcapWriter}. */
@NullMarked
package dev.rtpgen.capture;

import org.jspecify.annotations.NullMarked;
