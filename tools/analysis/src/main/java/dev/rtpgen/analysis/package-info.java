/**
 * Finds the streams in a capture, starting at {@link dev.rtpgen.analysis.CaptureAnalysis}. The
 * module serves the rtpgen command, and is no stable API.
 */
@NullMarked
package dev.rtpgen.analysis;

import org.jspecify.annotations.NullMarked;
