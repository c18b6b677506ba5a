package dev.rtpgen.cli.probe;

import com.google.auto.service.AutoService;
import dev.rtpgen.analysis.print.TerminalText;
import dev.rtpgen.cli.BaseCommand;
import dev.rtpgen.cli.CommandFailure;
import dev.rtpgen.cli.ExitStatus;
import dev.rtpgen.cli.JsonOption;
import dev.rtpgen.cli.ParamOption;
import dev.rtpgen.cli.SchemaOption;
import dev.rtpgen.cli.Subcommand;
import dev.rtpgen.cli.ThresholdOption;
import dev.rtpgen.cli.sdp.SdpInput;
import dev.rtpgen.cli.stream.Interruption;
import dev.rtpgen.cli.stream.Values;
import dev.rtpgen.core.Settings;
import dev.rtpgen.probe.Feed;
import dev.rtpgen.probe.MetricsServer;
import dev.rtpgen.probe.Probe;
import dev.rtpgen.probe.ProbeEvent;
import dev.rtpgen.probe.ProbeSettings;
import dev.rtpgen.probe.StreamFigures;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** {@code rtpgen probe}. */
@AutoService(Subcommand.class)
@Command(
    name = "probe",
    description = "Watch live RTP and MPEG-TS streams, and report loss, jitter and faults.",
    footer = {"", "Example: rtpgen probe news=udp://239.1.1.1:5000 studio.sdp --metrics 9464"},
    sortOptions = false,
    abbreviateSynopsis = true)
public final class ProbeCommand extends BaseCommand {
  private static final long POLL_NANOS = 100_000_000;

  @Parameters(
      arity = "1..*",
      paramLabel = "SOURCE",
      description =
          "An SDP file, rtp://HOST:PORT or udp://HOST:PORT. HOST is an address of this machine or a multicast group. NAME=SOURCE names the stream.")
  List<String> sources = List.of();

  @Option(
      names = "--metrics",
      paramLabel = "[HOST:]PORT",
      description = "Serve Prometheus metrics there. With only a port, on 127.0.0.1.")
  @Nullable String metrics;

  @Option(
      names = "--duration",
      paramLabel = "S",
      converter = Values.Seconds.class,
      description = "Stop after so many seconds. Default: at Ctrl-C.")
  @Nullable Duration duration;

  @Option(
      names = "--interval",
      paramLabel = "S",
      converter = Values.Seconds.class,
      description = "Print the figures this often; 0 for only at the end. Default: 10.")
  Duration interval = Duration.ofSeconds(10);

  @Option(
      names = "--down-after",
      paramLabel = "S",
      converter = Values.Seconds.class,
      description = "A stream is down after this much silence. Default: 2.")
  Duration downAfter = Duration.ofSeconds(2);

  @Option(
      names = "--interface",
      paramLabel = "NAME",
      description = "Join multicast groups on this network interface.")
  @Nullable String via;

  @Option(
      names = "--rtcp",
      description =
          "Send RTCP reports with XR blocks to each stream's sender or group. Without this or --rtcp-to, no RTCP is sent.")
  boolean rtcp;

  @Option(
      names = "--rtcp-to",
      paramLabel = "[HOST:]PORT",
      description = "Send those reports to a collector.")
  @Nullable String collector;

  @Mixin JsonOption json = new JsonOption();
  @Mixin SchemaOption schemas = new SchemaOption();
  @Mixin ThresholdOption thresholds = new ThresholdOption();
  @Mixin ParamOption params = new ParamOption();

  @Override
  public Integer call() throws IOException, InterruptedException {
    InetSocketAddress served = address("--metrics", metrics);
    List<Feed> feeds;
    ProbeSettings settings;
    try {
      settings = settings();
      feeds = Feed.parse(sources, text -> note("rtpgen: warning: " + text));
    } catch (IllegalArgumentException e) {
      throw CommandFailure.usage(String.valueOf(e.getMessage()));
    }
    ProbeOutput output = new ProbeOutput(streams(), json.enabled());
    try (Interruption interruption = new Interruption()) {
      CountDownLatch stop = new CountDownLatch(1);
      interruption.stops(stop::countDown);
      Probe probe = Probe.start(feeds, settings);
      try (probe;
          MetricsServer server = served == null ? null : new MetricsServer(probe, served)) {
        probe
            .figures()
            .forEach(stream -> note("watching " + stream.name() + " on " + stream.address()));
        if (server != null) {
          note("metrics on " + server.url());
        }
        watch(probe, output, stop);
      }
      for (ProbeEvent event : probe.events()) {
        output.event(event);
      }
      output.figures(probe.figures());
      return interruption.exitWith(out().checkError() ? ExitStatus.CANNOT_RUN : ExitStatus.OK);
    }
  }

  /** Until the time is up, Ctrl-C is pressed, or the output is closed. */
  private void watch(Probe probe, ProbeOutput output, CountDownLatch stop)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    long end = duration == null ? Long.MAX_VALUE : duration.toNanos();
    long due = interval.toNanos();
    List<StreamFigures> drawn = List.of();
    for (long elapsed = 0; elapsed < end; elapsed = System.nanoTime() - start) {
      List<ProbeEvent> events = probe.events();
      for (ProbeEvent event : events) {
        output.event(event);
      }
      if (!output.isLive() && !interval.isZero() && elapsed >= due) {
        output.figures(probe.figures());
        due = elapsed - elapsed % interval.toNanos() + interval.toNanos();
      }
      boolean closed = out().checkError();
      if (output.isLive() && !(events.isEmpty() && drawn.equals(probe.figures()))) {
        drawn = probe.figures();
        output.redraw(drawn);
      }
      if (closed || stop.await(Math.min(POLL_NANOS, end - elapsed), TimeUnit.NANOSECONDS)) {
        return;
      }
    }
  }

  private ProbeSettings settings() throws IOException {
    NetworkInterface named = via == null ? null : NetworkInterface.getByName(via);
    if (via != null && named == null) {
      List<String> names =
          NetworkInterface.networkInterfaces().map(NetworkInterface::getName).toList();
      throw CommandFailure.usage(
          "--interface " + via + ": this machine has only " + String.join(", ", names));
    }
    if (downAfter.isZero()) {
      throw CommandFailure.usage("--down-after must be more than 0");
    }
    return new ProbeSettings(
        SdpInput.formats(schemas),
        thresholds.thresholds(ProbeSettings.THRESHOLDS),
        downAfter,
        named,
        rtcp,
        address("--rtcp-to", collector),
        Settings.defaults().with(params.values()));
  }

  private static @Nullable InetSocketAddress address(String option, @Nullable String text) {
    if (text == null) {
      return null;
    }
    try {
      return new Values.HostAndPort()
          .convert(text.replaceFirst("^:?([0-9]+)$", "127.0.0.1:$1"))
          .orPort(-1);
    } catch (IllegalArgumentException | TypeConversionException e) {
      String advice = "give PORT or HOST:PORT with a known host, such as 9464 or 127.0.0.1:9464";
      throw CommandFailure.usage(option + " " + text + ": " + advice);
    }
  }

  private void note(String text) {
    err().println(TerminalText.safe(text));
  }
}
