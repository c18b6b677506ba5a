package dev.rtpgen.cli.stream;

import dev.rtpgen.rtp.session.Impairments;
import dev.rtpgen.rtp.session.SessionBuilder;
import java.time.Duration;
import picocli.CommandLine.Option;

/** The options that damage what is sent, to test a receiver. */
final class FaultOptions {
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
      description = "How long --delay holds a packet. Default: 200.")
  Duration delayBy = Duration.ofMillis(200);

  @Option(
      names = "--jitter",
      paramLabel = "MS",
      converter = Values.Millis.class,
      description = "Hold every packet back for a random time up to this.")
  Duration jitter = Duration.ZERO;

  @Option(names = "--seed", paramLabel = "N", description = "Chooses the packets hit. Default: 1.")
  long seed = 1;

  void apply(SessionBuilder builder) {
    if (drop + duplicate + reorder + delay > 0 || !jitter.isZero()) {
      builder.impair(
          Impairments.seeded(seed)
              .drop(drop)
              .duplicate(duplicate)
              .reorder(reorder)
              .delay(delay, delayBy)
              .jitter(jitter));
    }
  }
}
