package dev.rtpgen.benchmarks.scenarios;

import static dev.rtpgen.benchmarks.scenarios.Row.text;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rtpgen.cli.Main;
import dev.rtpgen.rtp.RtpPacketWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;

/** {@code rtpgen probe} in a 128 MB heap, scraped every 2 s, on 100 transport streams in RTP. */
record ProbeScenario() implements Scenario {
  private static final int STREAMS = 100;
  private static final int SECONDS = Integer.getInteger("probe.seconds", 300);
  private static final int BITS_PER_SECOND = 4_000_000;
  private static final int PAYLOAD = 7 * 188;
  private static final long NANOS_PER_PACKET = 8_000_000_000L * PAYLOAD / BITS_PER_SECOND;

  @Override
  public List<Row> run(Path folder) throws IOException, InterruptedException {
    Path file = folder.resolve("channel.ts");
    String ffmpeg =
        "ffmpeg -v error -f lavfi -i testsrc2=size=160x90 -f lavfi -i sine -t %d -b:v 3M -minrate 3M"
            + " -maxrate 3M -bufsize 1M -muxrate %d -pcr_period 20 %s";
    Timed.run(folder, text(ffmpeg, SECONDS, BITS_PER_SECOND, file).split(" "));
    Path log = folder.resolve("probe.txt");
    Path gc = folder.resolve("gc.txt");
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx128m", "-XX:+UseSerialGC", "-Xlog:gc:file=" + gc));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of("probe", "--metrics", "0", "--json"));
    for (int i = 0; i < STREAMS; i++) {
      command.add(i + "=rtp://127.0.0.1:0");
    }
    Process probe =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    ScheduledExecutorService scraper = Executors.newSingleThreadScheduledExecutor();
    try {
      while (probe.isAlive() && all(Files.readString(log), "metrics on (.*)\n").isEmpty()) {
        Thread.sleep(100);
      }
      String url = all(Files.readString(log), "metrics on (.*)\n").get(0);
      Future<?> scraping = scraper.scheduleAtFixedRate(() -> scrape(url), 2, 2, TimeUnit.SECONDS);
      long start = System.nanoTime();
      long sent = send(file, all(Files.readString(log), "watching .*:(\\d+)\n"));
      double seconds = (System.nanoTime() - start) / 1e9;
      double cores =
          (double) probe.info().totalCpuDuration().orElseThrow().toNanos() / 1e9 / seconds;
      Thread.sleep(1500);
      if (scraping.isDone() || seconds > SECONDS + 3) {
        throw new IllegalStateException(
            scraping.isDone() ? "a scrape failed" : text("the sender needed %.1f s", seconds));
      }
      return List.of(row(sent, cores, scrape(url), all(Files.readString(gc), "->(\\d+)M")));
    } finally {
      scraper.shutdownNow();
      probe.destroy();
      probe.waitFor();
    }
  }

  private static Row row(long sent, double cores, String metrics, List<String> heapAfterGc) {
    long lost = sent - sum(metrics, "packets_received_total");
    if (lost == 0
        && (sum(metrics, "ts_packets_total") != 7 * sent
            || sum(metrics, "ts_continuity_errors_total") != 0)) {
      throw new IllegalStateException("the probe miscounted:\n" + metrics);
    }
    long early = Long.parseLong(heapAfterGc.get(heapAfterGc.size() / 4));
    long late = Long.parseLong(heapAfterGc.get(heapAfterGc.size() - 1));
    return new Row(
        text("`probe`, %d transport streams of 4 Mbit/s for %d s", STREAMS, SECONDS),
        text("%.2f cores", cores),
        "",
        "",
        text(
            "%,d of %,d packets lost; heap after GC %d MB early, %d MB at the end",
            lost, sent, early, late),
        Row.verdict(
            "none lost, 1 core, a flat 128 MB heap", lost == 0 && cores <= 1 && late <= early + 2));
  }

  /** Sends the file to every port at its own rate, and returns the number of packets. */
  private static long send(Path file, List<String> ports) throws IOException {
    List<InetSocketAddress> targets =
        ports.stream()
            .map(
                port ->
                    new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(port)))
            .toList();
    byte[] payload = new byte[PAYLOAD];
    RtpPacketWriter rtp =
        new RtpPacketWriter().payloadType(33).ssrc(1).payload(payload, 0, PAYLOAD);
    ByteBuffer datagram = ByteBuffer.allocateDirect(rtp.wireSize());
    long packets = 0;
    try (InputStream in = Files.newInputStream(file);
        DatagramChannel channel = DatagramChannel.open()) {
      long start = System.nanoTime();
      for (; in.readNBytes(payload, 0, PAYLOAD) == PAYLOAD; packets++) {
        long due = packets * NANOS_PER_PACKET;
        rtp.sequenceNumber((int) (packets % 65536)).timestamp(due * 9 / 100_000);
        rtp.write(datagram.clear());
        datagram.flip();
        LockSupport.parkNanos(start + due - System.nanoTime());
        for (InetSocketAddress target : targets) {
          channel.send(datagram.rewind(), target);
        }
      }
    }
    return packets * targets.size();
  }

  private static String scrape(String url) {
    try (InputStream body = URI.create(url).toURL().openStream()) {
      return new String(body.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static long sum(String metrics, String name) {
    return all(metrics, "\nrtpgen_" + name + "\\S+ (\\S+)").stream()
        .mapToLong(value -> (long) Double.parseDouble(value))
        .sum();
  }

  private static List<String> all(String text, String pattern) {
    return Pattern.compile(pattern).matcher(text).results().map(found -> found.group(1)).toList();
  }
}
