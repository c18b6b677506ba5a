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
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.core.sdp.SdpException;
import dev.rtpgen.core.sdp.SdpViolation;
import dev.rtpgen.core.sdp.SessionDescription;
import dev.rtpgen.core.sdp.attribute.CryptoSuite;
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
@Command(
    name = "answer",
    description = "Print the answer to an SDP offer. An answer for SRTP holds a new secret key.")
final class SdpAnswerCommand extends BaseCommand {
  @Parameters(paramLabel = "OFFER", description = "An SDP file, or - for standard input.")
  private Path file = Path.of("-");

  @Option(
      names = "--address",
      description =
          "The address at which this side receives. Default: loopback, of the offer's IP version.")
  private @Nullable String address;

  @Option(
      names = "--port",
      description = "The port for the first stream; each further one is 2 higher. Default: 5004.")
  private int port = 5004;

  @Option(
      names = "--local",
      paramLabel = "FILE",
      description =
          "An SDP file that lists what this side does: formats, rtcp-xr, rtcp-fb, extmap,"
              + " ts-refclk and crypto suites. Default: every known format, XR block, header"
              + " extension and suite, with no feedback and no shared clock.")
  private @Nullable Path local;

  @Option(
      names = "--direction",
      description =
          "What this side is able to do: sendrecv (the default), sendonly, recvonly or inactive.")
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
    List<SdpViolation> rejections = answerer.rejections(offer);
    if (json.enabled()) {
      printJson(answer.toString(), rejections, violations);
    } else {
      streams().rawOut().write(answer.toString().getBytes(UTF_8));
      streams().rawOut().flush();
    }
    for (SdpViolation rejection : rejections) {
      String reason = TerminalText.safe(rejection.message());
      err().println("rtpgen: warning: line " + rejection.line() + ": rejected, since " + reason);
    }
    return SdpInput.status(violations);
  }

  private void printJson(
      @Nullable String answer, List<SdpViolation> rejections, List<SdpViolation> violations)
      throws IOException {
    JsonOption.print(
        out(),
        document -> {
          document.writeStartObject();
          document.writeStringField("sdp", answer);
          document.writeArrayFieldStart("rejected");
          for (SdpViolation rejection : rejections) {
            document.writeStartObject();
            document.writeNumberField("line", rejection.line());
            document.writeStringField("reason", rejection.message());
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
    answerer.srtp(List.of(CryptoSuite.values()));
    if (local != null) {
      try {
        answerer.supportOnly(SdpInput.read(local, streams()));
      } catch (SdpException e) {
        throw CommandFailure.invalidInput(local + ": " + e.getMessage());
      }
    }
    return answerer.direction(most).rtcpMux(!noRtcpMux);
  }
}
