package dev.rtpgen.core.sdp;

import dev.rtpgen.core.EncodeException;
import dev.rtpgen.core.sdp.spi.PayloadFormat;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Chooses the formats of an offered section that this side accepts, with their parameters. */
final class FormatAnswers {
  private final PayloadFormats formats;

  /** If there are none, every known format is accepted. */
  private final List<Payload<?>> supported = new ArrayList<>();

  FormatAnswers(PayloadFormats formats) {
    this.formats = formats;
  }

  void support(MediaFormat local) {
    supported.add(formats.payload(local));
  }

  /** The formats to answer with, in the offer's order. */
  List<MediaFormat> accept(MediaDescription media) {
    List<MediaFormat> accepted = new ArrayList<>();
    Map<Integer, List<Integer>> needs = new HashMap<>();
    boolean repeatsPtime = false;
    for (MediaFormat format : media.formats()) {
      Payload<?> offered = formats.examine(format).payload();
      Optional<MediaFormat> answer =
          offered == null ? Optional.empty() : accept(offered, media.isMulticast());
      // A group's members all see the same parameters (RFC 3264, 6.2), and a NUL cannot be sent.
      boolean repeatable = !media.isMulticast() || format.fmtp().indexOf('\0') < 0;
      if (offered != null && answer.isPresent() && repeatable) {
        accepted.add(media.isMulticast() ? offered.description() : answer.get());
        needs.put(format.payloadType(), namedTypes(offered));
        repeatsPtime |= offered.format().repeatsPtime() && !offered.format().isAuxiliary();
      }
    }
    // Dropping one format can take the ground from under another.
    while (needs.values().removeIf(named -> !needs.keySet().containsAll(named))) {
      accepted.removeIf(format -> !needs.containsKey(format.payloadType()));
    }
    if (repeatsPtime) {
      // A section has one ptime, so a format that may not change it speaks for all.
      MediaFormat offered = media.formats().get(0);
      accepted.replaceAll(format -> format.withPtime(offered.ptime(), offered.maxptime()));
    }
    return accepted;
  }

  static <P> List<Integer> namedTypes(Payload<P> payload) {
    return payload.format().namedTypes(payload.parameters());
  }

  private <P> Optional<MediaFormat> accept(Payload<P> offered, boolean multicast) {
    PayloadFormat<P> format = offered.format();
    if (supported.isEmpty()) {
      return format
          .answer(offered.parameters())
          .flatMap(p -> describe(offered, p, offered.description()));
    }
    for (Payload<?> local : supported) {
      if (local.format().equals(format)) {
        P own = format.read(local.description()).parameters();
        Optional<MediaFormat> answer =
            format
                .answer(offered.parameters(), own)
                .flatMap(p -> describe(offered, p, local.description()));
        if (answer.isPresent() && !(multicast && format.supplies(offered.parameters(), own))) {
          return answer;
        }
      }
    }
    return Optional.empty();
  }

  private static <P> Optional<MediaFormat> describe(
      Payload<P> offered, P parameters, MediaFormat local) {
    MediaFormat offer = offered.description();
    try {
      String fmtp = offered.format().format(parameters);
      return Optional.of(
          MediaFormat.of(
                  offer.kind(),
                  offer.payloadType(),
                  offer.encoding(),
                  offer.clockRate(),
                  offer.channels(),
                  fmtp)
              .withPtime(local.ptime(), local.maxptime()));
    } catch (EncodeException unwritable) {
      return Optional.empty();
    }
  }

  /** Why an offered format gives its section no reason to be accepted. */
  String refusal(MediaFormat offered) {
    FormatReport report = formats.examine(offered);
    MediaFormat format = report.format();
    if (format.encoding().isEmpty()) {
      return "payload type " + format.payloadType() + " has no usable a=rtpmap";
    }
    String name = format.encoding() + " (" + format.payloadType() + ")";
    Payload<?> payload = report.payload();
    if (formats.find(format.kind(), format.encoding()).isEmpty()) {
      return name + " has no schema";
    } else if (payload == null) {
      return name + " has an error";
    } else if (payload.format().isAuxiliary()) {
      return name + " only accompanies another format";
    }
    return name + (supported.isEmpty() ? " cannot be accepted" : " matches no local format");
  }
}
