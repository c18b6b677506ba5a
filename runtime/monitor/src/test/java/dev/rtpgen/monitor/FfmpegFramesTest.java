package dev.rtpgen.monitor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.rtpgen.monitor.Sent.all;

import dev.rtpgen.formats.videoxr.FrameType;
import dev.rtpgen.formats.videoxr.VideoStatsSummary;
import dev.rtpgen.formats.videoxr.VideoStreamMetrics;
import dev.rtpgen.formats.xr.FrameImpairment;
import dev.rtpgen.rtp.XrBlock;
import dev.rtpgen.testing.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Faults that are put into ffmpeg's H.264 with B frames, whose types ffprobe gives. */
class FfmpegFramesTest {
  private static final List<Long> NOTHING = List.of(0L, 0L, 0L, 0L, 0L, 0L);

  private record Frame(FrameType type, List<Sent> packets) {}

  private static List<Sent> clean;

  /** In the order of sending. */
  private static List<Frame> frames;

  private final List<Sent> packets = new ArrayList<>(clean);

  @BeforeAll
  static void record(@TempDir Path folder) throws IOException {
    String file = folder.resolve("video.mp4").toString();
    Ffmpeg.run(
        Ffmpeg.VIDEO
            + "-t 4 -c:v libx264 -qp 24 -threads 1"
            + " -x264-params bframes=2:b-adapt=0:keyint=25:scenecut=0 "
            + file);
    List<FrameType> shown =
        Run.peer("ffprobe", "-show_entries", "frame=pict_type", "-of", "default=nw=1:nk=1", file)
            .out()
            .lines()
            .map(FrameType::valueOf)
            .toList();
    clean = Ffmpeg.recordRtp("-readrate 4 -i " + file + " -c copy -f rtp -pkt_size 200 TARGET");
    Map<Integer, List<Sent>> byTime = new LinkedHashMap<>();
    for (Sent packet : clean) {
      int time = (int) (packet.timestamp() - clean.get(0).timestamp());
      byTime.computeIfAbsent(time, unused -> new ArrayList<>()).add(packet);
    }
    List<Integer> times = byTime.keySet().stream().sorted().toList();
    assertThat(times).hasSize(shown.size());
    frames =
        byTime.entrySet().stream()
            .map(frame -> new Frame(shown.get(times.indexOf(frame.getKey())), frame.getValue()))
            .toList();
  }

  @Test
  void theTypeOfEachFrameAgreesWithFfprobe() {
    StreamMonitor stream = new Monitor().stream(clean.get(0).ssrc(), Sent.H264);
    List<FrameType> sofar = new ArrayList<>();
    for (Frame frame : frames) {
      frame.packets.forEach(packet -> stream.packet(packet.buffer(), packet.nanos()));
      stream.report(frame.packets.get(0).nanos());
      sofar.add(frame.type);

      for (FrameType type : FrameType.values()) {
        assertThat(stream.frames(type)).isEqualTo(Collections.frequency(sofar, type));
      }
    }
    assertThat(sofar).containsAtLeast(FrameType.I, FrameType.P, FrameType.B);
  }

  @Test
  void theCleanStreamHasNoFault() {
    Collections.swap(packets, 50, 58);
    List<XrBlock> blocks = Sent.measure(Sent.H264, packets);

    assertThat(summaries(blocks)).containsExactly(NOTHING, NOTHING, NOTHING, NOTHING);
    for (VideoStreamMetrics block : all(VideoStreamMetrics.class, blocks)) {
      assertThat(block.lossRate() + block.lossPeriod() + block.lossDistance()).isEqualTo(0);
    }
  }

  @Test
  void eachCounterEqualsTheFaultsThatWereInjected() {
    List<Sent> whole = new ArrayList<>(frame(FrameType.B, 4));
    whole.addAll(frame(FrameType.P, 12));
    whole.addAll(frame(FrameType.I, 2));
    packets.removeAll(whole);
    packets.removeAll(frame(FrameType.I, 1).subList(3, 8));
    packets.remove(last(frame(FrameType.P, 1)));
    packets.remove(frame(FrameType.P, 5).get(1));
    packets.remove(last(frame(FrameType.B, 30)));
    // Without its first packet, a slice's type cannot be read.
    packets.remove(frame(FrameType.P, 28).get(0));
    repeat(frame(FrameType.B, 40));
    repeat(frame(FrameType.B, 43));
    repeat(frame(FrameType.I, 3).subList(2, 5));
    long b = (long) frame(FrameType.B, 40).size() + frame(FrameType.B, 43).size();

    List<XrBlock> blocks = Sent.measure(Sent.H264, packets);

    assertThat(summaries(blocks))
        .containsExactly(
            List.of(3L, 0L, whole.size() + 1L, 0L, 1L, 0L),
            List.of(0L, 0L, 5L, 3L, 5L, 3L),
            List.of(0L, 0L, 2L, 0L, 2L, 0L),
            List.of(0L, 2L, 1L, b, 1L, 0L))
        .inOrder();
    assertThat(
            all(FrameImpairment.class, blocks).stream()
                .map(f -> List.of(f.fullLostFrames(), f.partialLostFrames(), f.dupFrames()))
                .toList())
        .containsExactly(List.of(0L, 1L, 0L), List.of(3L, 4L, 2L))
        .inOrder();
    assertThat(all(VideoStreamMetrics.class, blocks).stream().map(m -> m.lossRate()).toList())
        .isEqualTo(
            IntStream.of(whole.size() + 1, 5, 2, 1).mapToObj(n -> 256 * n / clean.size()).toList());
  }

  @Test
  void anyRunOfWholeFramesIsCountedUnderTypeZero() {
    for (int length : List.of(1, 2, 7)) {
      for (int first = 1; first + length < frames.size() - 3; first++) {
        List<Sent> left = new ArrayList<>();
        for (int i = 0; i < frames.size(); i++) {
          left.addAll(i < first || i >= first + length ? frames.get(i).packets : List.of());
        }

        List<XrBlock> blocks = Sent.measure(Sent.H264, left);

        List<Long> lost = List.of((long) length, 0L, (long) clean.size() - left.size(), 0L, 0L, 0L);
        assertWithMessage("%s frames from %s", length, first)
            .that(summaries(blocks))
            .containsExactly(lost, NOTHING, NOTHING, NOTHING)
            .inOrder();
        assertThat(all(VideoStreamMetrics.class, blocks).get(0).maxLossDuration())
            .isEqualTo(40 * length);
      }
    }
  }

  @Test
  void periodsAndDistancesAreInFramesOfFortyMilliseconds() {
    List.of(20, 60, 61, 62).forEach(i -> packets.removeAll(frames.get(i).packets));

    VideoStreamMetrics block =
        all(VideoStreamMetrics.class, Sent.measure(Sent.H264, packets)).get(0);

    assertThat(block.lossPeriod()).isEqualTo((40 + 120) / 2);
    assertThat(block.maxLossDuration()).isEqualTo(120);
    assertThat(block.lossDistance()).isEqualTo(40 * (20 + 39 + 37) / 3);
    assertThat(block.gmin()).isEqualTo(16);
  }

  @Test
  void discardsHaveTheirFramesType() {
    StreamMonitor stream = new Monitor().stream(clean.get(0).ssrc(), Sent.H264);
    List<Sent> late = frame(FrameType.I, 1);
    for (Sent packet : clean) {
      if (late.contains(packet)) {
        stream.discarded(packet.buffer(), packet.nanos());
      } else {
        stream.packet(packet.buffer(), packet.nanos());
      }
    }

    List<XrBlock> blocks = stream.finish();

    assertThat(all(VideoStreamMetrics.class, blocks).stream().map(m -> m.discardRate()).toList())
        .containsExactly(0, 256 * late.size() / clean.size(), 0, 0)
        .inOrder();
    assertThat(all(FrameImpairment.class, blocks).get(0).discardedFrames()).isEqualTo(1);
  }

  /** Of the frames that have that type and several packets. */
  private static List<Sent> frame(FrameType type, int index) {
    return frames.stream()
        .filter(frame -> frame.type == type && frame.packets.size() > (type == FrameType.P ? 2 : 1))
        .toList()
        .get(index)
        .packets;
  }

  private static Sent last(List<Sent> frame) {
    return frame.get(frame.size() - 1);
  }

  private void repeat(List<Sent> again) {
    packets.addAll(packets.indexOf(last(again)) + 3, again);
  }

  /** For each frame type: lost and duplicate frames, packets, and packets of partial frames. */
  private static List<List<Long>> summaries(List<XrBlock> blocks) {
    return all(VideoStatsSummary.class, blocks).stream()
        .sorted(Comparator.comparing(VideoStatsSummary::frameType))
        .map(
            block ->
                List.of(
                    block.lostFrames(),
                    block.dupFrames(),
                    block.lostLayeredPackets(),
                    block.dupLayeredPackets(),
                    block.lostPartialPackets(),
                    block.dupPartialPackets()))
        .toList();
  }
}
