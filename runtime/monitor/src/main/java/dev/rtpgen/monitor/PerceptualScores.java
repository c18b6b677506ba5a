package dev.rtpgen.monitor;

import dev.rtpgen.formats.videoxr.PerceptualQuality;
import dev.rtpgen.monitor.internal.ScoreSource;
import dev.rtpgen.rtp.VoipMetrics;

/**
 * Supplies the scores that only the application can know. Each method is given a block whose scores
 * are absent, and returns it with those that it has. It is called for each report, on the thread
 * that feeds the stream.
 */
public interface PerceptualScores extends ScoreSource {
  /** No scores from the application. */
  PerceptualScores NONE = new PerceptualScores() {};

  /** Scores the video stream that the block's SSRC names. */
  @Override
  default PerceptualQuality video(PerceptualQuality unscored) {
    return unscored;
  }

  /**
   * Adds levels, R factors or opinion scores to what was measured of an audio stream. If it adds no
   * R factor and no opinion score, the monitor adds its own estimates, where it has any.
   */
  @Override
  default VoipMetrics audio(VoipMetrics measured) {
    return measured;
  }
}
