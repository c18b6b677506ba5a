package dev.rtpgen.cli.stream;

import com.google.auto.service.AutoService;
import dev.rtpgen.cli.Subcommand;
import dev.rtpgen.rtp.io.Sink;
import dev.rtpgen.rtp.io.Sinks;
import dev.rtpgen.rtp.session.Fate;
import dev.rtpgen.rtp.session.JitterBufferSettings;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.ReceivedPacket;
import dev.rtpgen.rtp.session.RtpSession;
import dev.rtpgen.rtp.session.SessionBuilder;
import dev.rtpgen.rtp.session.SessionListener;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code rtpgen receive}. */
@AutoService(Subcommand.class)
@Command(
    name = "receive",
    description = "Receive a live RTP stream into a file, a device or a program.",
    sortOptions = false,
    abbreviateSynopsis = true)
public final class ReceiveCommand extends StreamCommand {
  @Option(
      names = "--out",
      paramLabel = "SINK",
      description = {
        "PATH or - (coded payload), NAME.wav or wav:PATH,",
        "speaker[:NAME], serial:PORT[,BAUD][,8E1][,rtscts], exec.",
        "Without it, the stream is only counted."
      })
  @Nullable String out;

  @Option(
      names = "--bind",
      paramLabel = "HOST[:PORT]",
      converter = Values.HostAndPort.class,
      description = "Where to listen; port 0 takes any. Default: the SDP's address.")
  Values.@Nullable Address bind;

  @Option(
      names = "--jitter-buffer",
      paramLabel = "MS",
      converter = Values.Millis.class,
      description = "How late a packet may be. Default: 60.")
  Duration jitterBuffer = JitterBufferSettings.DEFAULT.delay();

  @Option(names = "--skip-gaps", description = "Write only what arrived, and no filler for gaps.")
  boolean skipGaps;

  @Option(names = "--until-bye", description = "Stop when the sender says BYE.")
  boolean untilBye;

  /** For picocli. */
  public ReceiveCommand() {}

  @Override
  @Nullable String endpoint() {
    return out;
  }

  @Override
  Values.@Nullable Address address() {
    return bind;
  }

  @Override
  void connect(SessionBuilder builder, MediaStream stream, @Nullable Endpoints endpoint)
      throws IOException {
    builder.jitterBuffer(JitterBufferSettings.of(jitterBuffer));
    if (untilBye) {
      builder.listener(new StopAtBye());
    }
    if (endpoint != null) {
      Sink sink = endpoint.sink(stream, pcmBits);
      builder.receive(stream, skipGaps ? Sinks.withoutFiller(sink) : sink);
    } else if (stream.hasTimedUnits()) {
      builder.receive(stream, Sinks.discard());
    } else {
      builder.receivePackets(stream, packet -> {});
    }
  }

  @Override
  InetSocketAddress place(MediaStream stream, RtpSession session) {
    return session.localAddress();
  }

  @Override
  Summary summary() {
    return Summary.RECEIVED;
  }

  /** In a group, other receivers say BYE too, and theirs ends nothing. */
  private static final class StopAtBye implements SessionListener {
    private @Nullable RtpSession session;
    private long sender = -1;

    @Override
    public void opened(RtpSession opened) {
      session = opened;
    }

    @Override
    public void packet(ReceivedPacket packet, Fate fate) {
      if (fate == Fate.DELIVERED) {
        sender = packet.ssrc();
      }
    }

    @Override
    public void goodbye(long ssrc, String reason) {
      if (session != null && ssrc == sender) {
        session.stop();
      }
    }
  }
}
