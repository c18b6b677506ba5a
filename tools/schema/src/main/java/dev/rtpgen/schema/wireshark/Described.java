package dev.rtpgen.schema.wireshark;

import dev.rtpgen.core.sdp.MediaDescription;
import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.attribute.ExtMap;
import dev.rtpgen.dsl.model.sdp.AttributeDeclaration;
import dev.rtpgen.dsl.model.sdp.PayloadDeclaration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The formats and header extensions of a description, which the declarations claim one by one. */
final class Described {
  private final List<MediaFormat> formats;
  private final List<ExtMap> extensions;
  private final Set<Object> taken = new HashSet<>();
  private final Set<String> said = new HashSet<>();
  private final Consumer<String> warnings;

  Described(List<MediaDescription> media, Consumer<String> warnings) {
    this.formats = media.stream().flatMap(section -> section.formats().stream()).toList();
    this.extensions =
        media.stream()
            .flatMap(section -> section.extMaps().stream())
            .filter(ExtMap::isUsable)
            .toList();
    this.warnings = warnings;
  }

  /** The formats that a declaration stands for, in the description's order. */
  List<MediaFormat> take(PayloadDeclaration payload) {
    List<MediaFormat> found = new ArrayList<>();
    for (MediaFormat format : formats) {
      MediaFormat named =
          payload.staticTypes().stream()
              .filter(type -> format.encoding().isEmpty() && type.number() == format.payloadType())
              .map(type -> format.withEncoding(payload.encoding(), type.rate(), type.channels()))
              .findFirst()
              .orElse(format);
      if (named.encoding().equalsIgnoreCase(payload.encoding())
          && payload.kinds().contains(format.kind())) {
        taken.add(format);
        found.add(named);
      }
    }
    return found;
  }

  /** Wireshark has one table of payload types for all streams, so a number needs one meaning. */
  boolean isUnambiguous(MediaFormat format) {
    long meanings =
        formats.stream()
            .filter(other -> other.payloadType() == format.payloadType())
            .map(other -> other.rtpmap().toLowerCase(Locale.ROOT) + " " + other.fmtp())
            .distinct()
            .count();
    if (meanings > 1) {
      warn(
          "payload type "
              + format.payloadType()
              + " has several meanings, so is left to Decode As; to avoid that, give a file with one m= section");
    }
    return meanings == 1;
  }

  /** The id of an extension; 0 if it has none, or shares the id with another extension. */
  int takeId(AttributeDeclaration declaration) {
    List<ExtMap> own =
        extensions.stream().filter(map -> declaration.tokens().contains(map.uri())).toList();
    taken.addAll(own);
    int id = own.isEmpty() ? 0 : own.get(0).id();
    if (extensions.stream().anyMatch(map -> map.id() == id && !own.contains(map))) {
      warn(
          "extension id "
              + id
              + " has several meanings, so is not dissected; give a file with one m= section");
      return 0;
    } else if (own.stream().anyMatch(map -> map.id() != id)) {
      warn(own.get(0).uri() + " has several ids, and only " + id + " is dissected");
    }
    return id;
  }

  /** Names what no declaration has claimed. */
  void reportTheRest() {
    Stream.concat(
            formats.stream()
                .filter(format -> !taken.contains(format))
                .map(
                    format ->
                        ("payload type " + format.payloadType() + " " + format.encoding()).strip()),
            extensions.stream().filter(map -> !taken.contains(map)).map(ExtMap::uri))
        .forEach(
            name -> warn("no schema declares " + name + ", so the script leaves it to Wireshark"));
  }

  private void warn(String message) {
    if (said.add(message)) {
      warnings.accept(message);
    }
  }
}
