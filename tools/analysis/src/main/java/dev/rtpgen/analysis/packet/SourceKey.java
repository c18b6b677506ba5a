package dev.rtpgen.analysis.packet;

import dev.rtpgen.capture.Flow;
import org.jspecify.annotations.Nullable;

/** One SSRC on one flow. The same source on another flow is another stream. */
public record SourceKey(Flow flow, long ssrc) {
  // A record's own methods are linked on first use, which takes longer than a small capture does.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SourceKey key && ssrc == key.ssrc && flow.equals(key.flow);
  }

  @Override
  public int hashCode() {
    return 31 * flow.hashCode() + Long.hashCode(ssrc);
  }
}
