package dev.rtpgen.core.sdp;

import static dev.rtpgen.core.Severity.ERROR;
import static dev.rtpgen.core.Severity.WARNING;

import dev.rtpgen.core.Severity;
import dev.rtpgen.core.sdp.attribute.Bandwidth;
import dev.rtpgen.core.sdp.attribute.Crypto;
import dev.rtpgen.core.sdp.attribute.ExtMap;
import dev.rtpgen.core.sdp.attribute.MediaClock;
import dev.rtpgen.core.sdp.attribute.ReferenceClock;
import dev.rtpgen.core.sdp.attribute.RtcpFeedback;
import dev.rtpgen.core.sdp.attribute.SourceFilter;
import dev.rtpgen.core.sdp.attribute.SsrcAttribute;
import dev.rtpgen.core.sdp.attribute.SsrcGroup;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A kind of line whose value is parsed when somebody first asks for it. A malformed line is left
 * out of the values, and is a violation: an error if ignoring the line lets in the wrong packets.
 */
record TypedLine<T>(String name, Function<String, T> parser, Severity severity, String spec) {
  static final TypedLine<Bandwidth> BANDWIDTH =
      new TypedLine<>("b=", Bandwidth::parse, WARNING, "RFC 8866, section 5.8");
  static final TypedLine<SourceFilter> SOURCE_FILTER =
      new TypedLine<>("source-filter", SourceFilter::parse, ERROR, "RFC 4570, section 3");
  static final TypedLine<Crypto> CRYPTO =
      new TypedLine<>("crypto", Crypto::parse, ERROR, "RFC 4568, section 6");
  static final TypedLine<ExtMap> EXTMAP =
      new TypedLine<>("extmap", ExtMap::parse, WARNING, "RFC 8285, section 5");
  static final TypedLine<RtcpFeedback> RTCP_FB =
      new TypedLine<>("rtcp-fb", RtcpFeedback::parse, WARNING, "RFC 4585, section 4.2");
  static final TypedLine<SsrcAttribute> SSRC =
      new TypedLine<>("ssrc", SsrcAttribute::parse, WARNING, "RFC 5576, section 4.1");
  static final TypedLine<SsrcGroup> SSRC_GROUP =
      new TypedLine<>("ssrc-group", SsrcGroup::parse, WARNING, "RFC 5576, section 4.2");
  static final TypedLine<ReferenceClock> TS_REFCLK =
      new TypedLine<>("ts-refclk", ReferenceClock::parse, WARNING, "RFC 7273, section 4.8");
  static final TypedLine<MediaClock> MEDIACLK =
      new TypedLine<>("mediaclk", MediaClock::parse, WARNING, "RFC 7273, section 5.4");

  static final List<TypedLine<?>> ALL =
      List.of(
          BANDWIDTH, SOURCE_FILTER, CRYPTO, EXTMAP, RTCP_FB, SSRC, SSRC_GROUP, TS_REFCLK, MEDIACLK);

  /**
   * Up to 1,024 sections can share the session's lines, or a bundle's keys, so those are limited.
   */
  private static final int MAX_SHARED_LENGTH = 8192;

  /** One section's lines of a kind. */
  record Parsed<T>(Map<SdpLine, T> byLine, List<T> values, List<SdpViolation> violations) {}

  @SuppressWarnings("unchecked") // Only this method fills the map, by each kind's own name.
  Parsed<T> in(Section section) {
    return (Parsed<T>) section.index().parsed().computeIfAbsent(name, unused -> parse(section));
  }

  /** A media section's own values, or else the session's. */
  List<T> inherited(MediaDescription media) {
    List<T> own = in(media.own()).values;
    return own.isEmpty() ? in(media.session()).values : own;
  }

  private Parsed<T> parse(Section section) {
    Map<SdpLine, T> byLine = new LinkedHashMap<>();
    List<SdpViolation> violations = new ArrayList<>();
    int length = 0;
    for (SdpLine line : section.named(name)) {
      length += line.value().length();
      if (length > MAX_SHARED_LENGTH && (section.isSession() || name.equals("crypto"))) {
        String rule = "such lines have more than 8192 characters here; the rest are ignored";
        violations.add(line.violation(ERROR, rule, ""));
        break;
      }
      try {
        String text = line.attribute(name);
        byLine.put(line, parser.apply(text == null ? line.value() : text));
      } catch (IllegalArgumentException malformed) {
        violations.add(line.violation(severity, String.valueOf(malformed.getMessage()), spec));
      } catch (UnsupportedOperationException valid) {
        violations.add(line.violation(WARNING, String.valueOf(valid.getMessage()), ""));
      }
    }
    return new Parsed<>(byLine, List.copyOf(byLine.values()), violations);
  }
}
