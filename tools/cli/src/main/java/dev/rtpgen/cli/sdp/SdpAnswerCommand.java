package dev.rtpgen.cli.sdp;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rtpgen.analysis.print.TerminalText;
import dev.rtpgen.cli.BaseCommand;
import dev.rtpgen.cli.CommandFailure;
import dev.rtpgen.cli.ExitStatus;
import dev.rtpgen.cli.JsonOption;
import dev.rtpgen.cli.SchemaOption;
import dev.rtpgen.core.EncodeException;
import dev.rtpgen.core.sdp.Answerer;
import dev.rtpgen.core.sdp.Connection;
import dev.rtpgen.core.sdp.Direction;
import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.core.sdp.SdpException;
import dev.rtpgen.core.sdp.SdpViolation;
import dev.rtpgen.core.sdp.SessionDescription;
import dev.rtpgen.core.sdp.XrToken;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rtpgen sdp answer}. */
@Command(name = "answer", description = "Print the answer to an offer.")
final class SdpAnswerCommand extends BaseCommand {
  @Parameters(paramLabel = "OFFER", description = "An SDP file, or - for standard input.")
  private Path file = Path.of("-");

  @Option(
      names = "--address",
      description = "Where to receive. Default: loopback, of the offer's IP version.")
  private @Nullable String address;

  @Option(names = "--port", description = "The first stream's port. Default: 5004.")
  private int port = 5004;

  @Option(
      names = "--local",
      paramLabel = "FILE",
      description =
          "An SDP file with the formats and rtcp-xr tokens to accept. Default: all known.")
  private @Nullable Path local;

  @Option(
      names = "--direction",
      description = "The most to do: sendrecv, sendonly, recvonly or inactive.")
  private String direction = Direction.SENDRECV.toString();

  @Option(names = "--no-rtcp-mux", description = "Keep RTCP on its own port.")
  private boolean noRtcpMux;

  @Mixin private SchemaOption schemas = new SchemaOption();
  @Mixin private JsonOption json = new JsonOption();

  @Override
  public Integer call() throws IOException {
    PayloadFormats formats = SdpInput.formats(schemas);
    SessionDescription offer = SdpInput.read(file, streams());
    Answerer answerer = answerer(formats, offer);
    List<SdpViolation> violations = formats.check(offer);
    violations.forEach(violation -> err().println("rtpgen: " + SdpInput.text(violation)));
    if (offer.media().isEmpty() && SdpInput.status(violations) != ExitStatus.OK) {
      if (json.enabled()) {
        printJson(null, List.of(), violations);
      }
      return ExitStatus.INVALID_INPUT;
    }
    SessionDescription answer;
    try {
      answer = answerer.answer(offer);
    } catch (SdpException e) {
      throw CommandFailure.invalidInput("the answer would be " + e.getMessage());
    }
    List<Rejection> rejections = Rejection.in(offer, answer, formats, local != null);
    if (json.enabled()) {
      printJson(answer.toString(), rejections, violations);
    } else {
      streams().rawOut().write(answer.toString().getBytes(UTF_8));
      streams().rawOut().flush();
    }
    for (Rejection rejection : rejections) {
      String reason = TerminalText.safe(rejection.reason());
      err().println("rtpgen: warning: line " + rejection.line() + ": rejected, since " + reason);
    }
    return SdpInput.status(violations);
  }

  private void printJson(
      @Nullable String answer, List<Rejection> rejections, List<SdpViolation> violations)
      throws IOException {
    JsonOption.print(
        out(),
        document -> {
          document.writeStartObject();
          document.writeStringField("sdp", answer);
          document.writeArrayFieldStart("rejected");
          for (Rejection rejection : rejections) {
            document.writeStartObject();
            document.writeNumberField("line", rejection.line());
            document.writeStringField("reason", rejection.reason());
            document.writeEndObject();
          }
          document.writeEndArray();
          SdpCheckCommand.writeViolations(document, violations);
          document.writeEndObject();
        });
  }

  private Answerer answerer(PayloadFormats formats, SessionDescription offer) {
    boolean ipv6 =
        offer.media().stream()
            .flatMap(media -> media.connection().stream())
            .findFirst()
            .filter(Connection::ipv6)
            .isPresent();
    Direction most =
        Arrays.stream(Direction.values())
            .filter(candidate -> candidate.toString().equalsIgnoreCase(direction))
            .findFirst()
            .orElseThrow(
                () ->
                    CommandFailure.usage(
                        "--direction is sendrecv, sendonly, recvonly or inactive"));
    Answerer answerer;
    try {
      answerer =
          new Answerer(
              formats, Connection.of(address != null ? address : ipv6 ? "::1" : "127.0.0.1"), port);
    } catch (IllegalArgumentException | EncodeException e) {
      throw CommandFailure.usage(String.valueOf(e.getMessage()));
    }
    if (local != null) {
      restrict(answerer, local, formats);
    }
    return answerer.direction(most).rtcpMux(!noRtcpMux);
  }

  private void restrict(Answerer answerer, Path source, PayloadFormats formats) {
    SessionDescription own = SdpInput.read(source, streams());
    List<MediaFormat> supported =
        own.media().stream().flatMap(media -> media.formats().stream()).toList();
    List<SdpViolation> violations = formats.check(own);
    try {
      if (SdpInput.status(violations) != ExitStatus.OK) {
        throw new SdpException(violations);
      } else if (supported.isEmpty()) {
        throw new SdpException("it lists no formats");
      }
      supported.forEach(answerer::support);
    } catch (SdpException e) {
      throw CommandFailure.invalidInput(source + ": " + e.getMessage());
    }
    answerer.rtcpXr(
        own.media().stream()
            .flatMap(media -> formats.rtcpXr(media).stream())
            .map(XrToken::name)
            .toList());
  }
}
