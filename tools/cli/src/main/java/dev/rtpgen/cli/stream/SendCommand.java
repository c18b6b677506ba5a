package dev.rtpgen.cli.stream;

import com.google.auto.service.AutoService;
import dev.rtpgen.cli.CommandFailure;
import dev.rtpgen.cli.Subcommand;
import dev.rtpgen.rtp.io.Source;
import dev.rtpgen.rtp.io.Sources;
import dev.rtpgen.rtp.session.Impairments;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.RtpSession;
import dev.rtpgen.rtp.session.SessionBuilder;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** {@code rtpgen send}. */
@AutoService(Subcommand.class)
@Command(
    name = "send",
    description = "Send a file, a device or a program's output as a live RTP stream.",
    sortOptions = false,
    abbreviateSynopsis = true)
public final class SendCommand extends StreamCommand {
  @Option(
      names = "--in",
      paramLabel = "SOURCE",
      description = {
        "PATH or - (coded payload), NAME.wav or wav:PATH,",
        "mic[:NAME], serial:PORT[,BAUD][,8E1][,rtscts], exec"
      })
  @Nullable String in;

  @Option(
      names = "--to",
      paramLabel = "HOST[:PORT]",
      converter = Values.HostAndPort.class,
      description = "Where to send. Default: the SDP's address.")
  Values.@Nullable Address to;

  @Option(
      names = "--bind",
      paramLabel = "HOST[:PORT]",
      converter = Values.HostAndPort.class,
      description = "Where to send from. Default: any free pair of ports.")
  Values.@Nullable Address bind;

  @Option(names = "--live", description = "The pipe or device keeps time: send bytes as they come.")
  boolean live;

  @Option(names = "--dry-run", description = "Check the description, print the SDP, send nothing.")
  boolean dryRun;

  @Option(names = "--ssrc", paramLabel = "N", description = "The SSRC. Default: random.")
  @Nullable String ssrc;

  @Option(
      names = "--fec-group",
      paramLabel = "N",
      description = "Packets for each parity packet, up to 48; 0 for none. Default: 4.")
  @Nullable Integer fecGroup;

  @Option(
      names = "--red-copies",
      paramLabel = "N",
      description = "Copies of each payload, up to 8; 0 for none. Default: the SDP's, or 1.")
  void redCopies(int copies) {
    if (copies < 0 || copies > 8) {
      throw new ParameterException(
          Objects.requireNonNull(command).commandLine(), "--red-copies is 0 to 8, not " + copies);
    }
    described.protection.copies = copies;
  }

  @Option(
      names = "--drop",
      paramLabel = "PERCENT",
      converter = Values.Percent.class,
      description = "Drop that share of the packets.")
  double drop;

  @Option(
      names = "--duplicate",
      paramLabel = "PERCENT",
      converter = Values.Percent.class,
      description = "Send that share twice.")
  double duplicate;

  @Option(
      names = "--reorder",
      paramLabel = "PERCENT",
      converter = Values.Percent.class,
      description = "Send that share after the next packet.")
  double reorder;

  @Option(
      names = "--delay",
      paramLabel = "PERCENT",
      converter = Values.Percent.class,
      description = "Hold that share back, by --delay-by.")
  double delay;

  @Option(
      names = "--delay-by",
      paramLabel = "MS",
      converter = Values.Millis.class,
      description = "Default: 200.")
  Duration delayBy = Duration.ofMillis(200);

  @Option(
      names = "--jitter",
      paramLabel = "MS",
      converter = Values.Millis.class,
      description = "Hold every packet back for a random time up to this.")
  Duration jitter = Duration.ZERO;

  @Option(names = "--seed", paramLabel = "N", description = "Chooses the packets hit. Default: 1.")
  long seed = 1;

  /** For picocli. */
  public SendCommand() {}

  @Override
  @Nullable String endpoint() {
    return in;
  }

  @Override
  Values.@Nullable Address address() {
    return to;
  }

  @Override
  boolean isDryRun() {
    return dryRun;
  }

  @Override
  void connect(SessionBuilder builder, MediaStream stream, @Nullable Endpoints endpoint)
      throws IOException {
    if (endpoint == null) {
      throw CommandFailure.usage("give --in, the source to send");
    }
    if (drop + duplicate + reorder + delay > 0 || !jitter.isZero()) {
      builder.impair(
          Impairments.seeded(seed)
              .drop(drop)
              .duplicate(duplicate)
              .reorder(reorder)
              .delay(delay, delayBy)
              .jitter(jitter));
    }
    if (fecGroup != null) {
      builder.fecGroup(fecGroup);
    }
    if (described.protection.copies != null) {
      builder.redCopies(described.protection.copies);
    }
    if (bind != null) {
      builder.sendFrom(bind.orPort(0));
    }
    if (ssrc != null) {
      if (!ssrc.matches("0[xX][0-9a-fA-F]{1,8}|0|[1-9][0-9]{0,9}")) {
        throw CommandFailure.usage("--ssrc is a 32-bit number, such as 7 or 0x1f, not " + ssrc);
      }
      builder.ssrc(Long.decode(ssrc));
    }
    Source source = endpoint.source(stream, pcmBits);
    builder.send(stream, live ? Sources.live(source) : source);
  }

  @Override
  InetSocketAddress place(MediaStream stream, RtpSession session) throws IOException {
    return stream.address();
  }

  @Override
  Summary summary() {
    return Summary.SENT;
  }
}
