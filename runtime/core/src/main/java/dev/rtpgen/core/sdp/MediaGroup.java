package dev.rtpgen.core.sdp;

import dev.rtpgen.core.sdp.internal.SdpText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/**
 * An {@code a=group} line (RFC 5888).
 *
 * @param semantics in upper case
 * @param mids as the line lists them
 * @param members the sections that have those mids
 */
record MediaGroup(
    SdpLine line, String semantics, List<String> mids, List<MediaDescription> members) {
  static List<MediaGroup> in(SessionDescription description) {
    Map<String, MediaDescription> byMid = new HashMap<>();
    description
        .media()
        .forEach(media -> media.mid().ifPresent(mid -> byMid.putIfAbsent(mid, media)));
    List<MediaGroup> groups = new ArrayList<>();
    for (SdpLine line : description.session().named("group")) {
      List<String> words = SdpText.of(String.valueOf(line.attribute("group")));
      // Each group costs a look at its sections, and no more than these can be of use.
      if (!words.isEmpty() && groups.size() < SessionDescription.MAX_MEDIA) {
        List<String> mids = words.subList(1, words.size());
        List<MediaDescription> members =
            mids.stream().map(byMid::get).filter(Objects::nonNull).distinct().toList();
        groups.add(new MediaGroup(line, words.get(0).toUpperCase(Locale.ROOT), mids, members));
      }
    }
    return List.copyOf(groups);
  }

  /** Whether it joins streams with those that repair them. */
  boolean isFec() {
    return semantics.equals("FEC") || semantics.equals("FEC-FR");
  }

  boolean isBundle() {
    return semantics.equals("BUNDLE");
  }
}
