package dev.rtpgen.core.sdp;

import dev.rtpgen.core.sdp.attribute.Crypto;
import dev.rtpgen.core.sdp.attribute.CryptoSuite;
import dev.rtpgen.core.sdp.attribute.ExtMap;
import dev.rtpgen.core.sdp.attribute.ReferenceClock;
import dev.rtpgen.core.sdp.attribute.RtcpFeedback;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Answers a section's keys, feedback, header extensions and clocks, from what this side has. */
final class AttributeAnswers {
  private final PayloadFormats formats;

  Set<CryptoSuite> suites = Set.of();
  Set<String> feedback = Set.of();
  List<ReferenceClock> clocks = List.of();

  /** By media type, and then by URI. */
  final Map<String, Map<String, Direction>> extensions = new HashMap<>();

  boolean allowMixed = true;

  AttributeAnswers(PayloadFormats formats) {
    this.formats = formats;
  }

  /** The offerer's most preferred line whose suite this side has. */
  Optional<Crypto> crypto(MediaDescription offered) {
    return offered.crypto().stream().filter(line -> suites.contains(line.suite())).findFirst();
  }

  void write(
      MediaDescription offered, List<MediaFormat> accepted, Direction stream, SdpBuilder answer) {
    if (offered.isSecure()) {
      Crypto chosen = crypto(offered).orElseThrow();
      answer.attribute("crypto", Crypto.generate(chosen.tag(), chosen.suite()).valueWithKeys());
    }
    for (RtcpFeedback line : offered.rtcpFeedback()) {
      boolean applies =
          line.payloadType() == RtcpFeedback.ALL_TYPES
              || accepted.stream().anyMatch(format -> format.payloadType() == line.payloadType());
      if (applies && offered.hasFeedbackProfile() && feedback.contains(line.name())) {
        answer.repeat("rtcp-fb", line);
      }
    }
    writeExtensions(offered, stream, answer);
    writeClocks(offered, answer);
  }

  /**
   * RFC 8285, section 7. The session's lines move into the section, which may differ from others.
   */
  private void writeExtensions(MediaDescription offered, Direction stream, SdpBuilder answer) {
    List<ExtMap> maps = offered.extMaps();
    BitSet taken = new BitSet();
    maps.forEach(map -> taken.set(map.id()));
    taken.set(15); // Reserved in the one-byte form.
    Set<Integer> answered = new HashSet<>();
    for (ExtMap map : maps) {
      Direction local =
          extensions.isEmpty() && formats.extension(map.uri()).isPresent()
              ? Direction.SENDRECV
              : extensions.getOrDefault(offered.kind(), Map.of()).get(map.uri());
      if (local == null || formats.examine(map, 0).stream().anyMatch(SdpViolation::isError)) {
        continue;
      }
      Direction given = Direction.of(map.sends(), map.receives());
      Direction way = offered.isMulticast() ? given : given.answer(local);
      Direction flow = stream == Direction.INACTIVE ? Direction.SENDRECV : stream;
      boolean wanted =
          (way.sends() && flow.sends())
              || (way.receives() && flow.receives())
              || given == Direction.INACTIVE
              || local == Direction.INACTIVE;
      int id = map.isUsable() ? map.id() : taken.nextClearBit(1);
      // Of the alternatives that share an id, only the first is taken.
      if (wanted && (map.isUsable() || id <= 255) && answered.add(map.id())) {
        taken.set(id);
        answer.repeat(
            "extmap", new ExtMap(id, way.sends(), way.receives(), map.uri(), map.attributes()));
      }
    }
    if (allowMixed && offered.allowsMixedExtensions()) {
      answer.attribute("extmap-allow-mixed");
    }
  }

  /** RFC 7273, section 6.1. All members of a multicast group see the sender's clocks. */
  private void writeClocks(MediaDescription offered, SdpBuilder answer) {
    List<ReferenceClock> shared =
        offered.referenceClocks().stream()
            .filter(clock -> offered.isMulticast() || clocks.stream().anyMatch(clock::isSharedWith))
            .toList();
    if (offered.isMulticast() || !shared.isEmpty()) {
      shared.forEach(clock -> answer.repeat("ts-refclk", clock));
      offered.mediaClocks().forEach(clock -> answer.repeat("mediaclk", clock));
    } else if (!offered.referenceClocks().isEmpty() || !offered.mediaClocks().isEmpty()) {
      answer.attribute("ts-refclk", "local").attribute("mediaclk", "sender");
    }
  }
}
