package dev.rtpgen.core.sdp;

import dev.rtpgen.core.Severity;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** An {@code a=group} line that joins streams with those that repair them. */
record FecGroup(String semantics, List<MediaDescription> members) {
  private static final Set<String> SEMANTICS = Set.of("FEC", "FEC-FR");

  /** A description's groups, without the members that no {@code a=mid} names. */
  static List<FecGroup> in(SessionDescription description) {
    Map<String, MediaDescription> byMid = new HashMap<>();
    description.media().forEach(media -> byMid.putIfAbsent(mid(media), media));
    List<FecGroup> groups = new ArrayList<>();
    for (String value : description.attributes("group")) {
      if (groups.size() == SessionDescription.MAX_MEDIA) {
        break; // Each group costs a look at its sections, and no more than these can be of use.
      }
      List<String> words = Words.of(value);
      if (isFec(words)) {
        List<MediaDescription> members =
            words.stream().skip(1).map(byMid::get).filter(Objects::nonNull).distinct().toList();
        groups.add(new FecGroup(words.get(0), members));
      }
    }
    return groups;
  }

  private static boolean isFec(List<String> words) {
    return !words.isEmpty() && SEMANTICS.contains(words.get(0).toUpperCase(Locale.ROOT));
  }

  /** Names the first group that {@link #in} leaves out. */
  static void checkLimit(SessionDescription description, List<SdpViolation> violations) {
    int groups = 0;
    for (SdpLine line : description.lines()) {
      if (line.type() == 'm') {
        return;
      }
      String value = line.attribute("group");
      if (value != null && isFec(Words.of(value)) && ++groups > SessionDescription.MAX_MEDIA) {
        String message =
            "more than "
                + SessionDescription.MAX_MEDIA
                + " FEC groups; this one and later ones are ignored";
        violations.add(new SdpViolation(Severity.ERROR, line.number(), "", message, ""));
        return;
      }
    }
  }

  static List<MediaDescription> partners(SessionDescription description, MediaDescription media) {
    return in(description).stream()
        .filter(group -> group.members.contains(media))
        .flatMap(group -> group.members.stream())
        .filter(member -> !member.equals(media))
        .distinct()
        .toList();
  }

  private static String mid(MediaDescription media) {
    return media.attributes("mid").stream().findFirst().orElse("").strip();
  }

  /** The attribute's value with only those sections, if a group is left. */
  Optional<String> within(Set<MediaDescription> kept) {
    List<String> mids = members.stream().filter(kept::contains).map(FecGroup::mid).toList();
    return mids.size() < 2
        ? Optional.empty()
        : Optional.of(semantics + " " + String.join(" ", mids));
  }
}
