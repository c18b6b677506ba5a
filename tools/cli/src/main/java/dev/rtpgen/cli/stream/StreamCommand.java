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
import dev.rtpgen.rtp.session.Counter;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.RtpSession;
import dev.rtpgen.rtp.session.SessionBuilder;
import dev.rtpgen.rtp.session.Statistics;
import java.io.EOFException;
import java.io.Flushable;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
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

/** What {@code send} and {@code receive} share: most options, and the life of the session. */
abstract class StreamCommand extends BaseCommand {
  private static final Duration TICK = Duration.ofMillis(250);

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
      description = "Record all RTP and RTCP, both ways.")
  @Nullable Path pcap;

  @Option(names = "--interface", paramLabel = "NAME", description = "The interface for multicast.")
  @Nullable String multicastInterface;

  @Option(names = "--ttl", paramLabel = "N", description = "The hop limit for multicast.")
  @Nullable Integer ttl;

  @Option(
      names = "--mtu",
      paramLabel = "BYTES",
      description = "The largest IP packet. Default: 1500.")
  int mtu = 1500;

  @Option(
      names = "--cname",
      paramLabel = "TEXT",
      description = "The name in RTCP. Default: random.")
  @Nullable String cname;

  @Option(
      names = "--pcm-bits",
      paramLabel = "N",
      description =
          "The width of the sound that a codec takes or gives: 16, 24 or 32. Default: 16; 24 for L24.")
  @Nullable Integer pcmBits;

  @Option(names = "--quiet", description = "Print only warnings and errors.")
  boolean quiet;

  @Mixin XrOptions reports = new XrOptions();
  @Mixin JsonOption json = new JsonOption();
  @Mixin SchemaOption schemas = new SchemaOption();

  @Parameters(
      paramLabel = "PROGRAM",
      description =
          "After --: a codec and its arguments, or the program of exec. No shell sees them.")
  List<String> program = new ArrayList<>();

  /** The value of {@code --in} or {@code --out}. */
  abstract @Nullable String endpoint();

  /** The address that replaces the SDP's, if one was given. */
  abstract Values.@Nullable Address address();

  /** Sets the direction's options, and last of all opens its source or sink. */
  abstract void connect(SessionBuilder builder, MediaStream stream, @Nullable Endpoints endpoint)
      throws IOException;

  /** Where the stream flows, once the session is open. */
  abstract InetSocketAddress place(MediaStream stream, RtpSession session) throws IOException;

  abstract Summary summary();

  /** Whether the command ends once it has printed the SDP. */
  boolean isDryRun() {
    return false;
  }

  @Override
  public final Integer call() throws IOException, InterruptedException {
    try {
      return run();
    } catch (SdpException e) {
      throw CommandFailure.invalidInput(String.valueOf(e.getMessage()));
    } catch (IllegalArgumentException | EncodeException e) {
      throw CommandFailure.usage(String.valueOf(e.getMessage()));
    }
  }

  private int run() throws IOException, InterruptedException {
    PayloadFormats formats = SdpInput.formats(schemas);
    MediaStream stream = stream(formats);
    if (isDryRun()) {
      if (described.sdp == null) {
        out().print(describe(formats, stream.address()));
      }
      return ExitStatus.OK;
    }
    String named = endpoint();
    if (!program.isEmpty() && (named == null || !hasEndOfOptions())) {
      throw CommandFailure.usage(
          "unexpected '" + program.get(0) + "'; a program goes after --, and needs --in or --out");
    }
    Endpoints endpoint = named == null ? null : new Endpoints(named, program);
    PrintWriter results = summary() == Summary.RECEIVED && "-".equals(named) ? err() : out();
    StatusLine status = new StatusLine(err(), streams().errIsTerminal(), quiet);
    Outputs files = files(endpoint == null ? null : endpoint.path().orElse(null));
    try (Interruption interruption = new Interruption();
        files;
        Recorder recorder = new Recorder(pcap, status::warn);
        XrLog xr = reports.newLog(schemas, status)) {
      SessionBuilder builder = builder(status, recorder);
      reports.attach(builder, stream, xr, results, status);
      connect(builder, stream, endpoint);
      IOException failure = null;
      String sdp = null;
      RtpSession session = builder.open();
      try (session) {
        interruption.stops(session::stop);
        recorder.flush();
        xr.openFile();
        InetSocketAddress place = place(stream, session);
        sdp = described.sdp == null ? describe(formats, place).toString() : null;
        if (sdp != null) {
          (json.enabled() ? err() : results).append(sdp).flush();
        }
        status.note(summary().opening(stream, place));
        watch(session, status, recorder, xr);
      } catch (IOException e) {
        failure = e;
      }
      failure = finish(recorder::flush, failure);
      failure = finish(xr::flush, failure);
      int exit = report(session.statistics(), sdp, failure, status, results);
      return interruption.exitWith(exit);
    }
  }

  private MediaStream stream(PayloadFormats formats) {
    Values.Address address = address();
    if (described.sdp != null) {
      return described.read(described.sdp, formats, address, streams());
    }
    if (described.format == null || address == null) {
      throw CommandFailure.usage("give --sdp, or else --format and " + summary().addressOption);
    }
    return MediaStream.of(describe(formats, address.orPort(StreamOptions.DEFAULT_PORT)), formats);
  }

  private SessionDescription describe(PayloadFormats formats, InetSocketAddress address) {
    return described.describe(formats, address, ttl == null ? 1 : ttl);
  }

  /** A stray word, as a shell's wildcard leaves, must not be run as a program. */
  private boolean hasEndOfOptions() {
    List<String> words =
        Objects.requireNonNull(command).commandLine().getParseResult().originalArgs();
    return words.contains("--") && words.size() - words.indexOf("--") - 1 == program.size();
  }

  private Outputs files(@Nullable Path endpoint) {
    Outputs files = new Outputs(err()).input("--sdp", described.sdp).schemas(schemas.files());
    if (summary() == Summary.SENT) {
      files.input("--in", "-".equals(endpoint()) ? Path.of("-") : endpoint);
    } else {
      files.output("--out", endpoint);
    }
    return files.output("--pcap", pcap).appended("--xr-json", reports.file());
  }

  private SessionBuilder builder(StatusLine status, Recorder recorder) throws IOException {
    SessionBuilder builder = RtpSession.builder().mtu(mtu).warnings(status::warn);
    if (pcap != null) {
      builder.listener(recorder);
    }
    if (cname != null) {
      builder.cname(cname);
    }
    if (ttl != null) {
      builder.ttl(ttl);
    }
    if (multicastInterface != null) {
      NetworkInterface via = NetworkInterface.getByName(multicastInterface);
      if (via == null) {
        List<String> names =
            NetworkInterface.networkInterfaces().map(NetworkInterface::getName).toList();
        throw CommandFailure.usage(
            "no interface is named " + multicastInterface + "; there are " + names);
      }
      builder.multicastInterface(via);
    }
    return builder;
  }

  private void watch(RtpSession session, StatusLine status, Recorder recorder, XrLog xr)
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
          Duration.ofNanos(System.nanoTime() - start), summary().line(session.statistics()));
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

  /** Prints the failure itself, since after Ctrl-C nothing runs once this command has returned. */
  private int report(
      Statistics counted,
      @Nullable String sdp,
      @Nullable IOException failure,
      StatusLine status,
      PrintWriter results)
      throws IOException {
    status.note(summary().closing(counted));
    if (json.enabled()) {
      JsonOption.print(results, generator -> Summary.writeJson(generator, counted, sdp));
    }
    results.flush();
    if (failure != null) {
      status.error(String.valueOf(failure.getMessage()));
      for (Throwable also : failure.getSuppressed()) {
        status.error(String.valueOf(also.getMessage()));
      }
      return failure instanceof EOFException ? ExitStatus.INVALID_INPUT : ExitStatus.CANNOT_RUN;
    }
    long dropped = counted.count(Counter.OVERRUN_BYTES);
    if (dropped > 0) {
      status.error(dropped + " bytes were dropped, because " + endpoint() + " was too slow");
      return ExitStatus.CANNOT_RUN;
    }
    return ExitStatus.OK;
  }
}
