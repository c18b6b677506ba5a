package dev.rtpgen.rtp.session;

import dev.rtpgen.rtp.internal.loop.Timer;
import dev.rtpgen.rtp.internal.repair.RepairProvider;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs the protection that the SDP negotiates. When the stream pauses, it lets out the parity that
 * is held, which after the pause would come too late.
 */
final class Protection implements SendStage {
  private static final int SEQUENCES = 65536;
  private static final long GRACE = 20 * Times.MILLI;
  private static final long LONGEST_INTERVAL = 200 * Times.MILLI;

  private final Context context;
  private final SendStage stage;
  private final long ptime;
  private final Timer pause;
  private @Nullable Output output;
  private long sentAt;

  private Protection(Context context, MediaStream stream, SendStage stage) {
    this.context = context;
    this.stage = stage;
    ptime = stream.payload().ptime().map(Duration::toNanos).orElse(GRACE);
    pause = context.timer(this::onPause);
  }

  /**
   * The stage for the stream to send, which passes packets on as they are if the SDP asks for
   * nothing.
   */
  static SendStage negotiated(
      Context context, SessionBuilder options, int maxDatagram, Consumer<ByteBuffer> repairStream) {
    MediaStream stream = Objects.requireNonNull(options.remote);
    RepairProvider.Sending sending =
        new RepairProvider.Sending(
            options.fecGroup,
            options.redundancy,
            maxDatagram,
            repairStream,
            stream.repairStream().isPresent() ? context.random.nextInt(SEQUENCES) : 0,
            context::warn);
    return RepairProvider.installed()
        .flatMap(provider -> provider.protector(stream, sending))
        .<SendStage>map(stage -> new Protection(context, stream, stage))
        .orElse((packet, output) -> output.send(packet));
  }

  @Override
  public void send(ByteBuffer packet, Output output) {
    long now = context.loop.now();
    long interval = this.output == null || now - sentAt > LONGEST_INTERVAL ? 0 : now - sentAt;
    this.output = output;
    sentAt = now;
    stage.send(packet, output);
    pause.at(now + Math.max(ptime, interval) + GRACE);
  }

  private void onPause() {
    if (output != null) {
      stage.finish(output);
    }
  }

  @Override
  public void finish(Output output) {
    pause.cancel();
    stage.finish(output);
  }

  @Override
  public int overhead(int payloadBytes) {
    return stage.overhead(payloadBytes);
  }
}
