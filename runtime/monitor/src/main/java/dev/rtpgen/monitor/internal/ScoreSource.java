package dev.rtpgen.monitor.internal;

import dev.rtpgen.formats.videoxr.PerceptualQuality;
import dev.rtpgen.rtp.VoipMetrics;

/** The public {@code PerceptualScores}, as the packages beneath it see it. */
public interface ScoreSource {
  default PerceptualQuality video(PerceptualQuality unscored) {
    return unscored;
  }

  default VoipMetrics audio(VoipMetrics measured) {
    return measured;
  }
}
