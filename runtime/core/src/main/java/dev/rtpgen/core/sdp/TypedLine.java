package dev.rtpgen.core.sdp;

import static dev.rtpgen.core.Severity.ERROR;
import static dev.rtpgen.core.Severity.WARNING;

import dev.rtpgen.core.Severity;
import dev.rtpgen.core.sdp.attribute.Bandwidth;
import dev.rtpgen.core.sdp.attribute.Crypto;
import dev.rtpgen.core.sdp.attribute.SourceFilter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * A kind of line whose value is parsed when somebody asks for it. A malformed line is left out of
 * the values, and is a violation of the given severity.
 */
record TypedLine<T>(String name, Function<String, T> parser, Severity severity, String spec) {
  static final TypedLine<Bandwidth> BANDWIDTH =
      new TypedLine<>("b=", Bandwidth::parse, WARNING, "RFC 8866, section 5.8");
  static final TypedLine<SourceFilter> SOURCE_FILTER =
      new TypedLine<>("source-filter", SourceFilter::parse, ERROR, "RFC 4570, section 3");
  static final TypedLine<Crypto> CRYPTO =
      new TypedLine<>("crypto", Crypto::parse, ERROR, "RFC 4568, section 6");

  static final List<TypedLine<?>> ALL = List.of(BANDWIDTH, SOURCE_FILTER, CRYPTO);

  List<T> in(Section section) {
    List<T> values = new ArrayList<>();
    forEach(section, (line, value) -> values.add(value));
    return List.copyOf(values);
  }

  /** A media section's own values, or else the session's. */
  List<T> inherited(MediaDescription media) {
    List<T> own = in(media.own());
    return own.isEmpty() ? in(media.session()) : own;
  }

  void forEach(Section section, BiConsumer<SdpLine, T> action) {
    read(section, action, new ArrayList<>());
  }

  void check(Section section, List<SdpViolation> violations) {
    read(section, (line, value) -> {}, violations);
  }

  private void read(Section section, BiConsumer<SdpLine, T> action, List<SdpViolation> violations) {
    for (SdpLine line : section.sdpLines()) {
      String text = line.type() == 'b' && name.equals("b=") ? line.value() : line.attribute(name);
      if (text != null) {
        try {
          action.accept(line, parser.apply(text));
        } catch (IllegalArgumentException malformed) {
          violations.add(line.violation(severity, String.valueOf(malformed.getMessage()), spec));
        } catch (UnsupportedOperationException valid) {
          violations.add(line.violation(WARNING, String.valueOf(valid.getMessage()), ""));
        }
      }
    }
  }
}
