package dev.rtpgen.analysis.stream;

import dev.rtpgen.formats.videoxr.FrameType;
import dev.rtpgen.monitor.internal.ts.TsAnalyser;
import dev.rtpgen.rtp.XrBlock;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What was measured of one stream, over the whole capture.
 *
 * @param frames those that arrived, by type; empty unless the stream is readable H.264
 * @param leftOut the intervals that are not among the blocks
 */
public record Measurement(
    List<XrBlock> blocks,
    Map<FrameType, Long> frames,
    @Nullable TsAnalyser transportStream,
    @Nullable TimeSeries history,
    @Nullable String sessionName,
    long leftOut) {
  static final Measurement NONE = new Measurement(List.of(), Map.of(), null, null, null, 0);

  public <T> Stream<T> all(Class<T> type) {
    return blocks.stream().filter(type::isInstance).map(type::cast);
  }

  public <T> long sum(Class<T> type, ToLongFunction<T> field) {
    return all(type).mapToLong(field).sum();
  }
}
