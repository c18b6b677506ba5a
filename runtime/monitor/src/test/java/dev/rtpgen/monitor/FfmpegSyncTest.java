package dev.rtpgen.monitor;

import static com.google.common.truth.Truth.assertThat;
import static dev.rtpgen.monitor.Sent.MILLI;
import static dev.rtpgen.monitor.Sent.all;
import static dev.rtpgen.monitor.Sent.only;

import dev.rtpgen.formats.videoxr.AudioVideoSync;
import dev.rtpgen.formats.videoxr.FlowsSyncDelay;
import dev.rtpgen.formats.xr.InitialSyncDelay;
import dev.rtpgen.formats.xr.MeasurementInformation;
import dev.rtpgen.formats.xr.SyncOffset;
import dev.rtpgen.rtp.XrBlock;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * ffmpeg's audio and video with its sender reports. Each packet arrives when those say that it was
 * sampled, plus a path's delay and up to 10 ms of jitter, so the true offset is that of the paths.
 */
class FfmpegSyncTest {
  private static final long VIDEO = 1;
  private static final long AUDIO = 2;
  private static List<Sent> recorded;

  private record Reports(List<XrBlock> audio, List<XrBlock> video) {}

  @BeforeAll
  static void record() throws IOException {
    recorded =
        Ffmpeg.record(
            "-readrate 4 "
                + Ffmpeg.VIDEO
                + "-readrate 4 "
                + Ffmpeg.AUDIO
                + "-map 0 -t 3 -c:v libx264 -tune zerolatency -f rtp -ssrc 1 -cname studio TARGET"
                + " -map 1 -t 3 -c:a pcm_s16be -f rtp -payload_type 96 -ssrc 2 -cname studio TARGET");
  }

  @Test
  void audioThatIsEarlyLeads() {
    Reports reports = measure(30, 150, true);

    for (List<XrBlock> blocks : List.of(reports.audio, reports.video)) {
      assertThat(only(AudioVideoSync.class, blocks).audioLead()).isWithin(5).of(120);
      assertThat(only(AudioVideoSync.class, blocks).audioLag()).isNull();
    }
    assertThat(offsetMillis(reports.video)).isWithin(5).of(-120);
    assertThat(offsetMillis(reports.audio)).isEqualTo(0);
  }

  @Test
  void audioThatIsLateLags() {
    Reports reports = measure(150, 30, true);

    assertThat(only(AudioVideoSync.class, reports.video).audioLag()).isWithin(5).of(120);
    assertThat(only(AudioVideoSync.class, reports.video).audioLead()).isNull();
    assertThat(offsetMillis(reports.video)).isWithin(5).of(120);
  }

  @Test
  void equalPathsGiveNoOffset() {
    assertThat(offsetMillis(measure(30, 30, true).video)).isWithin(5).of(0);
  }

  @Test
  void theInitialDelayEndsWithTheLastFirstReport() {
    List<Sent> reports = arrivals(30, 530).stream().filter(Sent::isRtcp).toList();
    long units = (reports.get(1).nanos() - reports.get(0).nanos()) * 65536 / 1_000_000_000;

    List<XrBlock> audio = measure(30, 530, true).audio;

    assertThat(only(FlowsSyncDelay.class, audio).initialDelay()).isWithin(1).of(units);
    assertThat(only(InitialSyncDelay.class, audio).initialDelay()).isWithin(1).of(units);
    assertThat(only(FlowsSyncDelay.class, audio).sessionBandwidth()).isWithin(10).of(130);
    assertThat(only(MeasurementInformation.class, audio).cumulativeSeconds()).isEqualTo(2);
  }

  @Test
  void streamsWithOtherNamesAreNotCompared() {
    List<XrBlock> video = measure(30, 150, false).video;

    assertThat(all(AudioVideoSync.class, video)).isEmpty();
    assertThat(all(SyncOffset.class, video)).isEmpty();
  }

  private static double offsetMillis(List<XrBlock> blocks) {
    return only(SyncOffset.class, blocks).syncOffset() * 1000.0 / (1L << 32);
  }

  private static Reports measure(int audioPath, int videoPath, boolean sameName) {
    Monitor monitor = new Monitor();
    StreamMonitor audio = monitor.stream(AUDIO, Sent.AUDIO);
    StreamMonitor video = monitor.stream(VIDEO, Sent.H264);
    for (Sent sent : arrivals(audioPath, videoPath)) {
      if (sent.isRtcp()) {
        ByteBuffer report = ByteBuffer.wrap(sent.bytes().clone());
        // The name follows a report of 28 bytes and 10 of the description.
        report.put(38, sameName ? report.get(38) : (byte) ('a' + report.getInt(4)));
        assertThat(monitor.rtcp(report, sent.nanos())).isTrue();
      } else {
        assertThat(audio.packet(sent.buffer(), sent.nanos()))
            .isNotEqualTo(video.packet(sent.buffer(), sent.nanos()));
      }
    }
    return new Reports(audio.finish(), video.finish());
  }

  private static List<Sent> arrivals(int audioPath, int videoPath) {
    Map<Long, ByteBuffer> reports = new HashMap<>();
    Random jitter = new Random(1);
    List<Sent> arrivals = new ArrayList<>();
    long origin = recorded.get(0).buffer().getLong(8);
    for (Sent sent : recorded) {
      long ssrc = sent.isRtcp() ? sent.buffer().getInt(4) : sent.ssrc();
      ByteBuffer report = reports.computeIfAbsent(ssrc, unused -> sent.buffer());
      double seconds = (double) (report.getLong(8) - origin) / (1L << 32);
      if (!sent.isRtcp()) {
        int ticks = (int) (sent.timestamp() - report.getInt(16));
        seconds += ticks / (ssrc == AUDIO ? 8000.0 : 90000.0) + jitter.nextDouble() * 0.01;
      }
      long path = MILLI * (ssrc == AUDIO ? audioPath : videoPath);
      arrivals.add(new Sent(sent.bytes(), (long) (seconds * 1e9) + path));
    }
    arrivals.sort(Comparator.comparingLong(Sent::nanos));
    return arrivals;
  }
}
