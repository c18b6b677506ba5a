package dev.rtpgen.core.sdp;

import static java.util.Map.entry;

import dev.rtpgen.core.Severity;
import dev.rtpgen.core.sdp.internal.SdpText;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Finds the lines that change what a stream means, and says what follows from ignoring each. */
final class IgnoredLines {
  private static final String NO_KEYS = "keys are taken only from a=crypto";
  private static final String NO_CLOCK = "timestamps are not tied to that clock";
  private static final String NO_LAYERS = "only one encoding of the stream is sent or received";

  private static final Map<String, String> CONSEQUENCES =
      Map.ofEntries(
          entry("source-filter", "packets from every sender are taken"),
          entry("b=as", "the RTCP interval does not follow this bandwidth"),
          entry("b=rs", "senders use the default RTCP bandwidth"),
          entry("b=rr", "receivers use the default RTCP bandwidth"),
          entry("b=tias", "the bit rate is not limited"),
          entry("b=ct", "the bit rate is not limited"),
          entry("maxprate", "the packet rate is not limited"),
          entry("crypto", "packets are neither encrypted nor decrypted"),
          entry("k=", NO_KEYS),
          entry("key-mgmt", "MIKEY is not supported; " + NO_KEYS),
          entry("fingerprint", "DTLS is not supported; " + NO_KEYS),
          entry("zrtp-hash", "ZRTP is not supported; " + NO_KEYS),
          entry("candidate", "ICE is not run, and only the address of the c= line is used"),
          entry("rtcp-fb", "this feedback is neither sent nor acted on"),
          entry("rtcp-unicast", "receiver reports go to the group, not to a feedback target"),
          entry("multicast-rtcp", "the group's RTCP is not expected on this port"),
          entry("rtcp-idms", "playout is not synchronized with other receivers"),
          entry("ecn-capable-rtp", "congestion marks are neither set nor reported"),
          entry("extmap", "this header extension is neither written nor read"),
          entry("ts-refclk", NO_CLOCK),
          entry("mediaclk", NO_CLOCK),
          entry("ssrc", "SSRCs are chosen at random, and any sender's SSRC is taken"),
          entry("ssrc-group", "these SSRCs are treated as unrelated streams"),
          entry("group:bundle", "each section uses its own port"),
          entry("group:dup", "the duplicate stream is not used to fill losses"),
          entry("group:fid", "the sections are treated as unrelated streams"),
          entry("group:ls", "the streams are not played in lip sync"),
          entry("group:ddp", NO_LAYERS),
          entry("bundle-only", "this section has no port of its own"),
          entry("simulcast", NO_LAYERS),
          entry("rid", "the stream's restrictions are not applied"),
          entry("m=/", "only the first port is used"),
          entry("c=/", "only the first address is used"),
          entry("t=", "the stream runs regardless of the start and stop times"));

  private IgnoredLines() {}

  /** One warning for each kind of line, the section's own before the session's. */
  static List<SdpViolation> in(MediaDescription media, Set<String> honoured) {
    Set<String> passed = new HashSet<>();
    honoured.forEach(name -> passed.add(name.toLowerCase(Locale.ROOT)));
    List<SdpViolation> warnings = new ArrayList<>();
    for (Section section : List.of(media.own(), media.session())) {
      TypedLine.ALL.forEach(type -> warnings.addAll(type.in(section).violations()));
      boolean addressed = false;
      for (SdpLine line : section.sdpLines()) {
        String name = line.type() == 'c' && addressed ? "c=/" : name(line, media);
        addressed |= line.type() == 'c';
        String consequence = CONSEQUENCES.get(name);
        if (consequence != null && passed.add(name)) {
          warnings.add(line.violation(Severity.WARNING, "ignored: " + consequence, ""));
        }
      }
    }
    return warnings;
  }

  private static String name(SdpLine line, MediaDescription media) {
    String value = line.value().toLowerCase(Locale.ROOT);
    String name = line.name();
    return switch (line.type()) {
      case 'a' -> name.equals("group") ? groupName(line, media) : name;
      case 'b' -> "b=" + name;
      case 'c' -> media.connection().filter(first -> first.count() > 1).isPresent() ? "c=/" : "";
      case 'm' -> value.matches("\\S++\\s++\\d++/(?!1\\s).*") ? "m=/" : "";
      case 't' -> value.matches("\\d++\\s++0") ? "" : "t=";
      default -> line.type() + "=";
    };
  }

  /** A group matters only to its members. */
  private static String groupName(SdpLine line, MediaDescription media) {
    List<String> words = SdpText.of(String.valueOf(line.attribute("group")));
    return words.size() > 2 && media.mid().filter(words::contains).isPresent()
        ? "group:" + words.get(0).toLowerCase(Locale.ROOT)
        : "";
  }
}
