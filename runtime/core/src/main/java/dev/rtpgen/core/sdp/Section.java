package dev.rtpgen.core.sdp;

import dev.rtpgen.core.Severity;
import dev.rtpgen.core.sdp.internal.Attribute;
import dev.rtpgen.core.sdp.internal.Line;
import dev.rtpgen.core.sdp.internal.LineScanner;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What the session and a media section can both say. */
final class Section {
  /**
   * All of the description's lines. This section's run from {@link #from} to before {@link #to}.
   */
  private final Line[] all;

  private final int from;
  private final int to;
  @Nullable ConnectionField connection;
  @Nullable Direction direction;
  @Nullable Duration ptime;
  @Nullable Duration maxptime;
  int ptimeLine;
  int maxptimeLine;

  /** Made when first asked for. Threads that race make equal ones, whose fields are final. */
  private @Nullable Index index;

  /**
   * The lines as strings; also by attribute name, or by type as in {@code b=}; and their values.
   */
  record Index(
      List<SdpLine> lines,
      Map<String, List<SdpLine>> named,
      Map<String, TypedLine.Parsed<?>> parsed) {}

  Section(Line[] all, int from, int to, List<SdpViolation> violations) {
    this.all = all;
    this.from = from;
    this.to = to;
    for (int i = from; i < to; i++) {
      Line line = all[i];
      if (line.type == 'a') {
        readAttribute(line, violations);
      } else if (line.type == 'c') {
        readConnection(line, violations);
      } else if (line.type == 'v' && !isZero(line)) {
        violations.add(error(line, "the only version is 0", "5.1"));
      } else if (!isKnown(line.type)) {
        violations.add(warning(line, "not a line that SDP defines; it is kept as it is", "5"));
      }
    }
  }

  private static boolean isZero(Line line) {
    LineScanner scanner = line.scan();
    return scanner.take('0') && scanner.atEnd();
  }

  private static boolean isKnown(char type) {
    return switch (type) {
      case 'v', 'o', 's', 'i', 'u', 'e', 'p', 'c', 'b', 't', 'r', 'z', 'k', 'a', 'm' -> true;
      default -> false;
    };
  }

  private void readConnection(Line line, List<SdpViolation> violations) {
    ConnectionField read = ConnectionField.read(line, line.scan());
    if (read == null) {
      violations.add(error(line, "expected IN, then IP4 or IP6, then an address", "5.7"));
    } else if (connection == null) {
      connection = read;
    }
  }

  private void readAttribute(Line line, List<SdpViolation> violations) {
    switch (line.attribute) {
      case PTIME, MAXPTIME -> readTime(line, violations);
      case SENDRECV -> readDirection(Direction.SENDRECV, line, violations);
      case SENDONLY -> readDirection(Direction.SENDONLY, line, violations);
      case RECVONLY -> readDirection(Direction.RECVONLY, line, violations);
      case INACTIVE -> readDirection(Direction.INACTIVE, line, violations);
      default -> {}
    }
  }

  private void readDirection(Direction named, Line line, List<SdpViolation> violations) {
    if (line.end - line.start != named.toString().length()) {
      return; // A direction is a flag, with no colon or value.
    }
    if (direction == null) {
      direction = named;
    } else if (direction != named) {
      violations.add(warning(line, "ignored, since a=" + direction + " came first", "6.7"));
    }
  }

  private void readTime(Line line, List<SdpViolation> violations) {
    Duration time = line.scan().milliseconds();
    Duration earlier = line.attribute == Attribute.PTIME ? ptime : maxptime;
    if (time == null) {
      violations.add(error(line, "expected milliseconds, above 0 and up to an hour", "6.4"));
    } else if (earlier != null && !earlier.equals(time)) {
      violations.add(warning(line, "ignored, since another value came first", "6.4"));
    }
    if (earlier == null && line.attribute == Attribute.PTIME) {
      ptime = time;
      ptimeLine = line.number;
    } else if (earlier == null) {
      maxptime = time;
      maxptimeLine = line.number;
    }
  }

  boolean isSession() {
    return from == to || all[from].type != 'm';
  }

  Index index() {
    Index made = index;
    if (made == null) {
      List<SdpLine> list = Arrays.stream(all, from, to).map(Section::toSdpLine).toList();
      Map<String, List<SdpLine>> named = new HashMap<>();
      for (SdpLine line : list) {
        String name = line.type() == 'a' ? line.name() : line.type() + "=";
        if (line.type() != 'a' || line.attribute(name) != null) {
          named.computeIfAbsent(name, first -> new ArrayList<>()).add(line);
        }
      }
      made = new Index(list, named, new ConcurrentHashMap<>());
      index = made;
    }
    return made;
  }

  List<SdpLine> sdpLines() {
    return index().lines;
  }

  List<SdpLine> named(String name) {
    return index().named.getOrDefault(name, List.of());
  }

  boolean has(String name) {
    return !named(name).isEmpty();
  }

  private static SdpLine toSdpLine(Line line) {
    return new SdpLine(line.type, line.value(), line.number);
  }

  List<String> attributes(String name) {
    return sdpLines().stream().map(line -> line.attribute(name)).filter(Objects::nonNull).toList();
  }

  static SdpViolation error(Line line, String rule, String section) {
    return violation(Severity.ERROR, line, rule, "RFC 8866, section " + section);
  }

  static SdpViolation warning(Line line, String rule, String section) {
    return violation(Severity.WARNING, line, rule, "RFC 8866, section " + section);
  }

  static SdpViolation violation(Severity severity, Line faulty, String rule, String spec) {
    return toSdpLine(faulty).violation(severity, rule, spec);
  }

  static String text(List<SdpLine> lines) {
    StringBuilder text = new StringBuilder();
    lines.forEach(line -> text.append(line).append("\r\n"));
    return text.toString();
  }
}
