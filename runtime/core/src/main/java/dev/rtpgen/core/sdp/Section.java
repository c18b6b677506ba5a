package dev.rtpgen.core.sdp;

import dev.rtpgen.core.Severity;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the session and a media section can both say. */
final class Section {
  private static final Direction[] DIRECTIONS = Direction.values();

  final List<SdpLine> lines;
  @Nullable Connection connection;
  @Nullable Direction direction;
  @Nullable Duration ptime;
  @Nullable Duration maxptime;
  int ptimeLine;
  int maxptimeLine;
  boolean hasRtcpXr;

  Section(List<SdpLine> lines, List<SdpViolation> violations) {
    this.lines = lines;
    for (int i = 0; i < lines.size(); i++) {
      SdpLine line = lines.get(i);
      if (line.type() == 'a') {
        readAttribute(line, violations);
      } else if (line.type() == 'c') {
        readConnection(line, violations);
      } else if (line.type() == 'v' && !line.value().equals("0")) {
        violations.add(error(line, "the only version is 0", "5.1"));
      } else if (!isKnown(line.type())) {
        violations.add(warning(line, "not a line that SDP defines; it is kept as it is", "5"));
      }
    }
  }

  private static boolean isKnown(char type) {
    return switch (type) {
      case 'v', 'o', 's', 'i', 'u', 'e', 'p', 'c', 'b', 't', 'r', 'z', 'k', 'a', 'm' -> true;
      default -> false;
    };
  }

  private void readConnection(SdpLine line, List<SdpViolation> violations) {
    Connection read = Connection.parse(line.value(), 0);
    if (read == null) {
      violations.add(error(line, "expected IN, then IP4 or IP6, then an address", "5.7"));
    } else if (connection == null) {
      connection = read;
    }
  }

  private void readAttribute(SdpLine line, List<SdpViolation> violations) {
    // All four directions have eight letters.
    if (line.value().length() == "sendrecv".length()) {
      readDirection(line, violations);
    }
    String value = line.attribute("ptime");
    if (value != null) {
      ptimeLine = ptime == null ? line.number() : ptimeLine;
      ptime = readTime(line, value, ptime, violations);
    } else if ((value = line.attribute("maxptime")) != null) {
      maxptimeLine = maxptime == null ? line.number() : maxptimeLine;
      maxptime = readTime(line, value, maxptime, violations);
    } else {
      hasRtcpXr |= line.valueStart("rtcp-xr") >= 0;
    }
  }

  private void readDirection(SdpLine line, List<SdpViolation> violations) {
    for (Direction candidate : DIRECTIONS) {
      if (Words.isAt(line.value(), 0, candidate.toString())) {
        if (direction == null) {
          direction = candidate;
        } else if (direction != candidate) {
          violations.add(warning(line, "ignored, since a=" + direction + " came first", "6.7"));
        }
      }
    }
  }

  private static @Nullable Duration readTime(
      SdpLine line, String value, @Nullable Duration earlier, List<SdpViolation> violations) {
    Duration time = Words.milliseconds(value);
    if (time == null) {
      violations.add(error(line, "expected milliseconds, above 0 and up to an hour", "6.4"));
    } else if (earlier != null && !earlier.equals(time)) {
      violations.add(warning(line, "ignored, since another value came first", "6.4"));
    }
    return earlier == null ? time : earlier;
  }

  List<String> attributes(String name) {
    return lines.stream().map(line -> line.attribute(name)).filter(Objects::nonNull).toList();
  }

  static SdpViolation error(SdpLine line, String rule, String section) {
    return violation(Severity.ERROR, line, rule, "RFC 8866, section " + section);
  }

  static SdpViolation warning(SdpLine line, String rule, String section) {
    return violation(Severity.WARNING, line, rule, "RFC 8866, section " + section);
  }

  static SdpViolation violation(Severity severity, SdpLine line, String rule, String spec) {
    int colon = line.type() == 'a' ? line.value().indexOf(':') : -1;
    String name = colon < 0 ? "" : line.value().substring(0, colon).toLowerCase(Locale.ROOT);
    String message = Words.shorten(line.toString()) + ": " + rule;
    return new SdpViolation(severity, line.number(), name, message, spec);
  }

  static String text(List<SdpLine> lines) {
    StringBuilder text = new StringBuilder();
    lines.forEach(line -> text.append(line).append("\r\n"));
    return text.toString();
  }
}
