package dev.rtpgen.cli.stream;

import dev.rtpgen.cli.BaseCommand;
import dev.rtpgen.cli.CommandFailure;
import dev.rtpgen.cli.ExitStatus;
import dev.rtpgen.cli.JsonOption;
import dev.rtpgen.cli.Outputs;
import dev.rtpgen.cli.SchemaOption;
import dev.rtpgen.cli.sdp.SdpInput;
import dev.rtpgen.core.EncodeException;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.core.sdp.SdpException;
import dev.rtpgen.core.sdp.SessionDescription;
import dev.rtpgen.monitor.internal.live.SessionMonitor;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.RtpSession;
import dev.rtpgen.rtp.session.SessionBuilder;
import java.io.Closeable;
import java.io.EOFException;
import java.io.Flushable;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StreamCorruptedException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/**
 * What {@code send}, {@code receive} and {@code link} share: most options, and the session's life.
 */
abstract class StreamCommand extends BaseCommand {
  private static final Duration TICK = Duration.ofMillis(250);

  /** One direction. {@code sdp} is null if flags describe the stream. */
  record Sending(
      SendOptions options, MediaStream stream, @Nullable Path sdp, @Nullable Endpoint in) {}

  record Receiving(
      ReceiveOptions options, MediaStream stream, @Nullable Path sdp, @Nullable Endpoint out) {}

  /** What a command is to do: at least one direction. */
  record Plan(@Nullable Sending sending, @Nullable Receiving receiving) {
    /** The stream whose SDP the other end needs. */
    MediaStream own() {
      return receiving != null ? receiving.stream : Objects.requireNonNull(sending).stream;
    }

    boolean hasSdpFile() {
      return (receiving != null ? receiving.sdp : Objects.requireNonNull(sending).sdp) != null;
    }

    List<Summary> directions() {
      return sending == null
          ? List.of(Summary.RECEIVED)
          : receiving == null ? List.of(Summary.SENT) : List.of(Summary.values());
    }
  }

  @Spec @Nullable CommandSpec command;
  @Mixin StreamOptions described = new StreamOptions();

  @Option(
      names = "--duration",
      paramLabel = "SECONDS",
      converter = Values.Seconds.class,
      description = "Stop after this time.")
  @Nullable Duration duration;

  @Option(
      names = "--pcap",
      paramLabel = "FILE",
      description = "Record all RTP and RTCP, both ways, into this file.")
  @Nullable Path pcap;

  @Mixin MediaOptions media = new MediaOptions();
  @Mixin NetworkOptions network = new NetworkOptions();

  @Option(names = "--quiet", description = "Print only warnings and errors.")
  boolean quiet;

  @Option(
      names = "--verbose",
      description = "Also print who joins, reports and leaves, and log the figures each second.")
  boolean verbose;

  @Mixin XrOptions reports = new XrOptions();
  @Mixin JsonOption json = new JsonOption();
  @Mixin SchemaOption schemas = new SchemaOption();

  @Parameters(
      paramLabel = "PROGRAM",
      description =
          "After --: a codec and its arguments, or the program of exec. No shell sees them.")
  List<String> program = new ArrayList<>();

  /** Reads the command's own options. It opens no source or sink. */
  abstract Plan plan(PayloadFormats formats) throws IOException;

  void configure(SessionBuilder builder) {}

  @Override
  public final Integer call() throws IOException, InterruptedException {
    try {
      return run();
    } catch (SdpException | EOFException | StreamCorruptedException e) {
      throw CommandFailure.invalidInput(String.valueOf(e.getMessage()));
    } catch (IllegalArgumentException | EncodeException e) {
      throw CommandFailure.usage(String.valueOf(e.getMessage()));
    }
  }

  /** The stream of an SDP file or else of the flags, at that address if there is one. */
  final MediaStream stream(
      PayloadFormats formats,
      @Nullable Path sdp,
      Values.@Nullable Address address,
      String needed,
      boolean mayChooseType)
      throws IOException {
    if (sdp != null) {
      return described.read(sdp, formats, address, streams(), mayChooseType);
    } else if (address == null) {
      throw CommandFailure.usage("give " + needed);
    }
    return MediaStream.of(describe(formats, address.orPort(StreamOptions.DEFAULT_PORT)), formats);
  }

  private SessionDescription describe(PayloadFormats formats, InetSocketAddress address)
      throws IOException {
    return described.describe(formats, address, Objects.requireNonNullElse(network.ttl, 1));
  }

  /**
   * The words after {@code --}; for two programs, those before a second {@code --} and those after.
   */
  final List<List<String>> program(boolean two) {
    List<String> words =
        Objects.requireNonNull(command).commandLine().getParseResult().originalArgs();
    // A stray word, as a shell's wildcard leaves, must not be run as a program.
    if (!program.isEmpty()
        && (!words.contains("--") || words.size() - words.indexOf("--") - 1 != program.size())) {
      throw strayProgram(program);
    }
    int cut = two ? program.indexOf("--") : -1;
    return cut < 0
        ? List.of(program, List.of())
        : List.of(program.subList(0, cut), program.subList(cut + 1, program.size()));
  }

  static @Nullable Endpoint endpoint(@Nullable String named, List<String> program) {
    if (named == null && !program.isEmpty()) {
      throw strayProgram(program);
    }
    return named == null ? null : new Endpoint(named, program);
  }

  private static CommandFailure strayProgram(List<String> program) {
    return CommandFailure.usage(
        "unexpected '" + program.get(0) + "'; a program goes after --, and needs --in or --out");
  }

  private int run() throws IOException, InterruptedException {
    PayloadFormats formats = SdpInput.formats(schemas);
    Plan plan = plan(formats);
    Sending sending = plan.sending;
    Receiving receiving = plan.receiving;
    if (sending != null && sending.options.dryRun) {
      if (!plan.hasSdpFile()) {
        out().print(describe(formats, plan.own().address()));
      }
      return ExitStatus.OK;
    }
    PrintWriter results = receiving != null && "-".equals(receiving.options.out) ? err() : out();
    StatusLine status = new StatusLine(err(), streams().errIsTerminal(), quiet, verbose);
    media.warnings = status::warn;
    EventPrinter events =
        new EventPrinter(status, verbose, receiving != null && receiving.options.untilBye);
    Outputs files = files(plan);
    try (Interruption interruption = new Interruption();
        files;
        Recorder recorder = new Recorder(pcap, media);
        XrLog xr = new XrLog(schemas, reports.params.values(), status)) {
      SessionBuilder builder = network.newBuilder().warnings(status::warn).listener(events);
      if (pcap != null) {
        builder.listener(recorder);
      }
      configure(builder);
      SessionMonitor monitor = reports.attach(builder, plan.own(), xr, results, status);
      IOException failure = null;
      String sdp = null;
      SinkOpener output = receiving == null ? null : receiving.options.output(receiving, media);
      RtpSession session = open(builder, plan, output);
      try (output;
          session) {
        interruption.stops(session::stop);
        recorder.flush();
        xr.openFile();
        InetSocketAddress own = receiving != null ? session.localAddress() : plan.own().address();
        sdp = plan.hasSdpFile() ? null : describe(formats, own).toString();
        if (sdp != null) {
          (json.enabled() ? err() : results).append(sdp).flush();
        }
        if (receiving != null) {
          status.note(Summary.RECEIVED.opening(receiving.stream, own));
        }
        if (sending != null) {
          status.note(Summary.SENT.opening(sending.stream, sending.stream.address()));
        }
        watch(session, plan, status, recorder, xr);
      } catch (IOException e) {
        failure = e;
      }
      failure = finish(recorder::flush, failure);
      failure = finish(xr::flush, failure);
      Outcome outcome =
          new Outcome(session.statistics(), monitor.transportStream(), events.keys(), sdp, failure);
      outcome.print(plan.directions(), status);
      if (json.enabled()) {
        JsonOption.print(results, document -> JsonOption.write(document, outcome.json()));
      }
      results.flush();
      return interruption.exitWith(
          outcome.exitStatus(status, receiving == null ? null : receiving.options.out));
    }
  }

  private Outputs files(Plan plan) {
    Outputs files = new Outputs(err()).schemas(schemas.files());
    Sending sending = plan.sending;
    Receiving receiving = plan.receiving;
    if (sending != null) {
      if (sending.in == null) {
        throw CommandFailure.usage("give --in, the source to send");
      }
      files.input(receiving == null ? "--sdp" : "--remote", sending.sdp);
      files.input("--in", sending.in.kind.equals("-") ? sending.in.path() : sending.in.file());
    }
    if (receiving != null) {
      files.input(sending == null ? "--sdp" : "--local", receiving.sdp);
      files.output("--out", receiving.out == null ? null : receiving.out.file());
    }
    return files.output("--pcap", pcap).appended("--xr-json", reports.file());
  }

  /** Opens the source, the sink and the session, or else leaves nothing open. */
  private RtpSession open(SessionBuilder builder, Plan plan, @Nullable SinkOpener output)
      throws IOException {
    Closeable source = null;
    try {
      if (plan.sending != null) {
        source = plan.sending.options.connect(builder, plan.sending, media);
      }
      if (plan.receiving != null) {
        plan.receiving.options.connect(builder, plan.receiving.stream, output);
      }
      source = null; // The builder closes it from here on.
      return builder.open();
    } catch (IOException | RuntimeException e) {
      Closeable opened = source;
      try (output;
          opened) {
        throw e;
      }
    }
  }

  private void watch(RtpSession session, Plan plan, StatusLine status, Recorder recorder, XrLog xr)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    while (true) {
      Duration elapsed = Duration.ofNanos(System.nanoTime() - start);
      Duration left = duration == null ? TICK : duration.minus(elapsed);
      if (left.isNegative() || session.await(left.compareTo(TICK) < 0 ? left : TICK)) {
        return;
      }
      recorder.flush();
      xr.flush();
      status.show(
          Duration.ofNanos(System.nanoTime() - start),
          Summary.status(plan.directions(), session.statistics()));
    }
  }

  private static @Nullable IOException finish(Flushable output, @Nullable IOException earlier) {
    try {
      output.flush();
    } catch (IOException e) {
      if (earlier == null) {
        return e;
      }
      earlier.addSuppressed(e);
    }
    return earlier;
  }
}
