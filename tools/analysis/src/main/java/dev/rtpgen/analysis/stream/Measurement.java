package dev.rtpgen.analysis.stream;

import dev.rtpgen.formats.videoxr.FrameType;
import dev.rtpgen.monitor.internal.loss.LossCounts;
import dev.rtpgen.monitor.internal.ts.TsAnalyser;
import dev.rtpgen.rtp.XrBlock;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What was measured of one stream, over the whole capture.
 *
 * @param losses the counts behind the 8-bit rates of the blocks
 * @param lostPackets by the type of their video frame
 * @param mos the E-model's estimate of listening quality, or NaN
 * @param frames those that arrived, by type; empty unless the stream is readable H.264
 * @param leftOut the intervals that are not among the blocks
 */
public record Measurement(
    List<XrBlock> blocks,
    LossCounts losses,
    Map<FrameType, Long> lostPackets,
    double mos,
    Map<FrameType, Long> frames,
    @Nullable TsAnalyser transportStream,
    @Nullable TimeSeries series,
    @Nullable String sessionName,
    long leftOut) {
  static final Measurement NONE = withoutRtp(List.of(), null, null);

  static Measurement withoutRtp(
      List<XrBlock> blocks, @Nullable TsAnalyser ts, @Nullable TimeSeries series) {
    return new Measurement(
        blocks, LossCounts.NONE, Map.of(), Double.NaN, Map.of(), ts, series, null, 0);
  }

  public <T> Stream<T> all(Class<T> type) {
    return blocks.stream().filter(type::isInstance).map(type::cast);
  }
}
