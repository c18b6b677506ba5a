package dev.rtpgen.cli.stream;

import dev.rtpgen.formats.files.MediaFiles;
import dev.rtpgen.rtp.io.Sink;
import dev.rtpgen.rtp.io.Sinks;
import dev.rtpgen.rtp.session.JitterBufferSettings;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.SessionBuilder;
import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for what is received, and the sink that they open. */
final class ReceiveOptions {
  @Option(
      names = "--out",
      paramLabel = "SINK",
      order = -7,
      description =
          "Where the media goes: a file of the kind that its name says, speaker[:NAME] or wav:PATH. Raw payload goes to file:PATH, - (standard output), exec, or serial:PORT[,BAUD][,8E1][,rtscts]. Without it, packets are only counted.")
  @Nullable String out;

  @Option(
      names = "--jitter-buffer",
      paramLabel = "MS",
      converter = Values.Millis.class,
      description = "How late a packet may be. Default: 60.")
  Duration jitterBuffer = JitterBufferSettings.DEFAULT.delay();

  @Option(
      names = "--live-out",
      description =
          "The sink is a pipe or device that plays in real time: drop or add units to keep the delay steady.")
  boolean live;

  @Option(names = "--skip-gaps", description = "Write only what arrived, and no filler for gaps.")
  boolean skipGaps;

  @Option(
      names = "--warn-stopped",
      paramLabel = "SECONDS",
      converter = Values.Seconds.class,
      description =
          "Warn when no packet has come for this long, and when the stream returns. Default: 3; 0 for never.")
  Duration warnStopped = Duration.ofSeconds(3);

  @Option(
      names = "--wait-for-key-frame",
      description = "At the start and after each loss, write no video until a key frame.")
  boolean waitForKeyFrame;

  @Option(names = "--until-bye", description = "Stop when the sender says BYE.")
  boolean untilBye;

  /** The stream in the format that suits the sink, if its section has several. */
  static MediaStream choose(MediaStream stream, @Nullable Endpoint to) {
    return to != null && to.kind.equals(Endpoint.MEDIA)
        ? MediaFiles.choose(stream, to.path())
        : stream;
  }

  @Nullable SinkOpener output(StreamCommand.Receiving plan, MediaOptions media) {
    return plan.out() == null
        ? null
        : new SinkOpener(plan.out(), plan.stream().payload(), media, skipGaps);
  }

  /** Opens the sink, and gives it to the session. */
  void connect(SessionBuilder builder, MediaStream stream, @Nullable SinkOpener output)
      throws IOException {
    builder.jitterBuffer(JitterBufferSettings.of(jitterBuffer));
    if (waitForKeyFrame) {
      builder.waitForKeyFrame();
    }
    if (!warnStopped.isZero()) {
      builder.warnWhenStopped(warnStopped);
    }
    if (stream.hasTimedUnits()) {
      Sink sink =
          output == null ? Sinks.discard() : live ? Sinks.live(output.units()) : output.units();
      builder.receive(stream, skipGaps && output != null ? Sinks.withoutFiller(sink) : sink);
    } else if (output != null) {
      builder.receiveFrames(stream, output.frames());
    } else {
      builder.receivePackets(stream, packet -> {});
    }
  }
}
