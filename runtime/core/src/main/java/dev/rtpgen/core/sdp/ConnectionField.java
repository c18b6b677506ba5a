package dev.rtpgen.core.sdp;

import dev.rtpgen.core.sdp.internal.AsciiText;
import dev.rtpgen.core.sdp.internal.Line;
import dev.rtpgen.core.sdp.internal.LineScanner;
import org.jspecify.annotations.Nullable;

/** A {@link Connection} that has been checked, and whose address is still a range of its line. */
record ConnectionField(Line line, int start, int end, boolean ipv6, int ttl, int count) {
  private static final long IN = AsciiText.key("IN");
  private static final long IP4 = AsciiText.key("IP4");
  private static final long IP6 = AsciiText.key("IP6");

  /** Reads the rest of a line as {@code IN IP4 address/ttl/count}; null if it is something else. */
  static @Nullable ConnectionField read(Line line, LineScanner scanner) {
    long network = scanner.word();
    scanner.skipBlanks();
    long family = scanner.word();
    scanner.skipBlanks();
    int start = scanner.at;
    scanner.skipWordUpTo('/');
    int end = scanner.at;
    boolean hasTtl = family == IP4 && scanner.take('/');
    int ttl = hasTtl ? scanner.number(255) : -1;
    int count = scanner.take('/') ? scanner.number(65536) : 1;
    boolean known = network == IN && (family == IP4 || family == IP6);
    return known && start < end && scanner.atEnd() && count >= 1 && !(hasTtl && ttl < 0)
        ? new ConnectionField(line, start, end, family == IP6, ttl, count)
        : null;
  }

  Connection toConnection() {
    return new Connection(line.text(start, end), ipv6, ttl, count);
  }
}
