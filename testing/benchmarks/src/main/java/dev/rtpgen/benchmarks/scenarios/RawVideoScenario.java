package dev.rtpgen.benchmarks.scenarios;

import static dev.rtpgen.benchmarks.scenarios.Row.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * {@code rtpgen receive} and GStreamer, each newly started, record 1080p raw video from ffmpeg at
 * the highest frame rate at which GStreamer loses nothing. Both have a jitter buffer of 60 ms and a
 * socket buffer of one picture. Processor time includes the start. It needs Linux.
 */
record RawVideoScenario(Path launcher) implements Scenario {
  private static final int PICTURE_BYTES = 1920 * 1080 * 2;
  private static final int SECONDS = 10;
  private static final int ROUNDS = 3;
  private static final List<Integer> RATES = List.of(60, 50, 30, 25, 15, 10, 5);

  /** They differ, so that a hole which keeps an earlier picture's bytes shows. */
  private static final int PICTURES = 7;

  private static final String SDP =
      """
      c=IN IP4 127.0.0.1
      m=video %d RTP/AVP 96
      a=rtpmap:96 raw/90000
      a=fmtp:96 sampling=YCbCr-4:2:2; width=1920; height=1080; depth=8
      """;
  private static final String GSTREAMER =
      """
      gst-launch-1.0 -q udpsrc address=127.0.0.1 port=%d buffer-size=%d ! application/x-rtp,\
      media=video,clock-rate=90000,encoding-name=RAW,sampling=YCbCr-4:2:2,depth=(string)8,\
      width=(string)1920,height=(string)1080 ! rtpjitterbuffer latency=60 ! rtpvrawdepay \
      ! filesink location=out.yuv""";
  private static final String FFMPEG =
      """
      ffmpeg -v error -re -stream_loop -1 -f rawvideo -pix_fmt uyvy422 -s 1920x1080 -r %d \
      -i in.yuv -frames:v %d -field_order progressive -c rawvideo -f rtp rtp://127.0.0.1:%d""";

  /** The percentage of pictures that are missing or damaged, and seconds of processor time. */
  record Outcome(double lost, double seconds) {}

  @Override
  public List<Row> run(Path folder) throws IOException, InterruptedException {
    int rate = 0;
    for (int each : RATES) {
      rate = each;
      if (record(folder, false, rate, SECONDS).lost == 0) {
        break;
      }
    }
    List<Outcome> ours = new ArrayList<>();
    List<Outcome> theirs = new ArrayList<>();
    for (int round = 0; round < ROUNDS; round++) {
      ours.add(record(folder, true, rate, SECONDS));
      theirs.add(record(folder, false, rate, SECONDS));
    }
    Outcome rtpgen = median(ours);
    Outcome gstreamer = median(theirs);
    double ratio = rtpgen.seconds / gstreamer.seconds;
    return List.of(
        new Row(
            text("`receive`, %d s of 1080p raw video at %d frames a second", SECONDS, rate),
            text("%.2f s of CPU, %.1f%% of frames lost", rtpgen.seconds, rtpgen.lost),
            "GStreamer",
            text("%.2f s of CPU, %.1f%% of frames lost", gstreamer.seconds, gstreamer.lost),
            text("%.2f times its CPU", ratio),
            Row.verdict("1, no more loss", ratio <= 1 && rtpgen.lost <= gstreamer.lost)));
  }

  private static Outcome median(List<Outcome> rounds) {
    return new Outcome(
        Timed.median(rounds.stream().map(Outcome::lost).toList()),
        Timed.median(rounds.stream().map(Outcome::seconds).toList()));
  }

  Outcome record(Path folder, boolean ours, int rate, int seconds)
      throws IOException, InterruptedException {
    List<byte[]> pictures = writePictures(folder.resolve("in.yuv"));
    int port = freePort();
    Files.writeString(folder.resolve("raw.sdp"), text(SDP, port));
    String[] command =
        ours
            ? new String[] {
              launcher.toAbsolutePath().toString(), "receive", "--sdp=raw.sdp", "--out=out.yuv"
            }
            : text(GSTREAMER, port, PICTURE_BYTES).split(" ");
    Path log = folder.resolve("receiver.txt");
    Process receiver =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    Duration busy;
    try {
      while (!Files.readString(Path.of("/proc/net/udp")).contains(text(":%04X ", port))) {
        if (receiver.waitFor(20, TimeUnit.MILLISECONDS)) {
          throw new IOException(command[0] + " has ended:\n" + Files.readString(log));
        }
      }
      Thread.sleep(500);
      ProcessBuilder ffmpeg =
          new ProcessBuilder(text(FFMPEG, rate, rate * seconds, port).split(" "));
      Timed.run(folder, ffmpeg.directory(folder.toFile()), stream -> {});
      Thread.sleep(1000);
      busy = receiver.info().totalCpuDuration().orElseThrow();
    } finally {
      receiver.destroy();
      receiver.waitFor();
    }
    double whole = countWhole(folder.resolve("out.yuv"), pictures);
    return new Outcome(100 - 100 * whole / (rate * seconds), busy.toNanos() / 1e9);
  }

  private static List<byte[]> writePictures(Path file) throws IOException {
    List<byte[]> pictures = Stream.generate(() -> new byte[PICTURE_BYTES]).limit(PICTURES).toList();
    Random random = new Random(4175);
    try (OutputStream out = Files.newOutputStream(file)) {
      for (byte[] picture : pictures) {
        random.nextBytes(picture);
        out.write(picture);
      }
    }
    return pictures;
  }

  private static int freePort() throws IOException {
    try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  private static int countWhole(Path file, List<byte[]> pictures) throws IOException {
    int whole = 0;
    byte[] found = new byte[PICTURE_BYTES];
    try (InputStream in = Files.newInputStream(file, StandardOpenOption.DELETE_ON_CLOSE)) {
      while (in.readNBytes(found, 0, PICTURE_BYTES) == PICTURE_BYTES) {
        whole += pictures.stream().anyMatch(picture -> Arrays.equals(picture, found)) ? 1 : 0;
      }
    }
    return whole;
  }
}
