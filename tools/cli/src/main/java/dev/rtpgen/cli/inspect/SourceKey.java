package dev.rtpgen.cli.inspect;

import dev.rtpgen.capture.Flow;

/** One SSRC on one flow. The same source on another flow is another stream. */
record SourceKey(Flow flow, long ssrc) {}
