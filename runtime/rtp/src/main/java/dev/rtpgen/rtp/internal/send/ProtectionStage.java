package dev.rtpgen.rtp.internal.send;

import dev.rtpgen.rtp.internal.loop.Timer;
import dev.rtpgen.rtp.internal.repair.RepairProvider;
import dev.rtpgen.rtp.internal.state.RtpTime;
import dev.rtpgen.rtp.internal.state.SessionOptions;
import dev.rtpgen.rtp.internal.state.SessionState;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.SendStage;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs the protection that the SDP negotiates. When the stream pauses, it lets out the parity that
 * is held, which after the pause would come too late.
 */
final class ProtectionStage implements SendStage {
  private static final int SEQUENCES = 65536;
  private static final long GRACE = 20 * RtpTime.MILLI;
  private static final long LONGEST_INTERVAL = 200 * RtpTime.MILLI;

  private final SessionState session;
  private final SendStage stage;
  private final long ptime;
  private final Timer pause;
  private @Nullable Output output;
  private long sentAt;

  private ProtectionStage(SessionState session, MediaStream stream, SendStage stage) {
    this.session = session;
    this.stage = stage;
    ptime = stream.payload().ptime().map(Duration::toNanos).orElse(GRACE);
    pause = session.timer(this::onPause);
  }

  /**
   * The stage for the stream to send, which passes packets on as they are if the SDP asks for
   * nothing.
   */
  static SendStage negotiated(
      SessionState session,
      SessionOptions options,
      int maxDatagram,
      Consumer<ByteBuffer> repairStream) {
    MediaStream stream = Objects.requireNonNull(options.remote);
    RepairProvider.Sending sending =
        new RepairProvider.Sending(
            options.fecGroup,
            options.redundancy,
            maxDatagram,
            repairStream,
            stream.repairStream().isPresent() ? session.random.nextInt(SEQUENCES) : 0,
            session::warn);
    return RepairProvider.installed()
        .flatMap(provider -> provider.protector(stream, sending))
        .<SendStage>map(stage -> new ProtectionStage(session, stream, stage))
        .orElse((packet, output) -> output.send(packet));
  }

  @Override
  public void send(ByteBuffer packet, Output output) {
    long now = session.loop.now();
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
