package dev.rtpgen.cli.stream;

import com.google.auto.service.AutoService;
import dev.rtpgen.cli.CommandFailure;
import dev.rtpgen.cli.Subcommand;
import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.SessionBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code rtpgen link}. */
@AutoService(Subcommand.class)
@Command(
    name = "link",
    description = "Send and receive on one pair of ports: a talkback circuit, or a radio gateway.",
    footer =
        "Two programs can follow: -- PROGRAM FOR --in -- PROGRAM FOR --out. Either may be empty.",
    sortOptions = false,
    abbreviateSynopsis = true)
public final class LinkCommand extends StreamCommand {
  @Option(
      names = "--local",
      paramLabel = "FILE",
      order = -10,
      description = "This end's SDP: where it listens, and the key that it sends with.")
  @Nullable Path local;

  @Option(
      names = "--remote",
      paramLabel = "FILE",
      order = -9,
      description = "The other end's SDP: where it listens, and the key that it sends with.")
  @Nullable Path remote;

  @Option(
      names = "--bind",
      order = -5,
      paramLabel = "HOST[:PORT]",
      converter = Values.HostAndPort.class,
      description = "Where to listen and send from. Default: the local SDP's address.")
  Values.@Nullable Address bind;

  @Option(
      names = "--reply-to-source",
      description =
          "For a peer behind NAT: send to where its packets come from. With SRTP, only authentic packets count.")
  boolean replyToSource;

  @Mixin SendOptions sending = new SendOptions();
  @Mixin ReceiveOptions receiving = new ReceiveOptions();

  @Override
  Plan plan(PayloadFormats formats) throws IOException {
    List<List<String>> programs = program(true);
    Endpoint in = endpoint(sending.in, programs.get(0));
    Endpoint out = endpoint(receiving.out, programs.get(1));
    sending.describe(described, in);
    String needed = "--local and --remote, or else --format, --bind and --to";
    if ((local == null) != (remote == null)) {
      throw CommandFailure.usage("give " + needed);
    }
    MediaStream at = stream(formats, local, bind, needed, false);
    // Each end prints its own SDP before it knows the other's.
    boolean alone = sending.dryRun && remote == null && sending.to == null;
    MediaStream to = alone ? at : stream(formats, remote, sending.to, needed, true);
    return new Plan(
        new Sending(sending, to, remote, in),
        new Receiving(receiving, ReceiveOptions.choose(inFormatOf(to, at), out), local, out));
  }

  /** The two ends may give one format different numbers, and list their formats in any order. */
  private static MediaStream inFormatOf(MediaStream sent, MediaStream received) {
    String rtpmap = sent.payload().description().rtpmap();
    for (MediaFormat format : received.media().formats()) {
      Payload<?> payload = received.formats().examine(format).payload();
      if (payload != null && payload.description().rtpmap().equalsIgnoreCase(rtpmap)) {
        return received.withPayloadType(format.payloadType());
      }
    }
    return received;
  }

  @Override
  void configure(SessionBuilder builder) {
    if (replyToSource) {
      builder.replyToSource();
    }
  }
}
