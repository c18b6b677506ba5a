package dev.rtpgen.core.sdp;

import dev.rtpgen.core.sdp.internal.Attribute;
import dev.rtpgen.core.sdp.internal.Line;
import dev.rtpgen.core.sdp.internal.LineScanner;
import dev.rtpgen.core.sdp.internal.SdpText;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers a media section's {@code a=rtpmap} and {@code a=fmtp} lines, which come in any order. */
final class FormatLines {
  private static final class Entry {
    final int payloadType;
    String encoding = "";
    int clockRate;
    int channels;
    String fmtp = "";
    int rtpmapLine;
    int fmtpLine;
    @Nullable Entry next;

    Entry(int payloadType) {
      this.payloadType = payloadType;
    }
  }

  private @Nullable Entry first;
  private @Nullable Entry last;
  private int count;
  private final Line media;
  private final List<SdpViolation> violations;

  FormatLines(Line media, List<SdpViolation> violations) {
    this.media = media;
    this.violations = violations;
  }

  /** Takes the words of the {@code m=} line from a position on. */
  void readPayloadTypes(int from) {
    LineScanner scanner = media.scanFrom(from);
    while (!scanner.atEnd()) {
      scanner.skipBlanks();
      int start = scanner.at;
      int type = scanner.wholeNumber(MediaFormat.MAX_PAYLOAD_TYPE);
      if (type < 0) {
        String word = SdpText.shorten(media.text(start, scanner.at));
        String rule = "payload type " + word + " is not a number in 0..127";
        violations.add(Section.error(media, rule, "5.14"));
      } else if (find(type) != null) {
        violations.add(Section.warning(media, "payload type " + type + " is repeated", "5.14"));
      } else {
        append(new Entry(type));
      }
    }
  }

  private void append(Entry entry) {
    if (last == null) {
      first = entry;
    } else {
      last.next = entry;
    }
    last = entry;
    count++;
  }

  private @Nullable Entry find(int payloadType) {
    Entry entry = first;
    while (entry != null && entry.payloadType != payloadType) {
      entry = entry.next;
    }
    return entry;
  }

  /** Takes an {@code a=rtpmap} or an {@code a=fmtp} line. */
  void read(Line line) {
    boolean isFmtp = line.attribute == Attribute.FMTP;
    String section = isFmtp ? "6.15" : "6.6";
    LineScanner scanner = line.scan();
    int type = scanner.wholeNumber(MediaFormat.MAX_PAYLOAD_TYPE);
    scanner.skipBlanks();
    Entry entry = find(type);
    if (type < 0) {
      violations.add(Section.error(line, "expected a payload type in 0..127 first", section));
    } else if (entry == null) {
      violations.add(Section.warning(line, "the m= line has no payload type " + type, section));
    } else if ((isFmtp ? entry.fmtpLine : entry.rtpmapLine) != 0) {
      String rule = "ignored, since payload type " + type + " already has such a line";
      violations.add(Section.warning(line, rule, section));
    } else if (isFmtp) {
      entry.fmtp = line.text(scanner.at, line.end);
      entry.fmtpLine = line.number;
    } else {
      readRtpmap(line, scanner.at, entry);
    }
  }

  private void readRtpmap(Line line, int start, Entry entry) {
    LineScanner scanner = line.scanFrom(start);
    scanner.skipWordUpTo('/');
    entry.rtpmapLine = line.number;
    if (scanner.isAt('/')) {
      entry.encoding = line.text(start, scanner.at);
    } else {
      scanner.skipTo('/');
      entry.encoding = line.trimmed(start, scanner.at);
    }
    if (scanner.at == start || !scanner.take('/')) {
      violations.add(Section.error(line, "expected encoding/clock rate", "6.6"));
      return;
    }
    int rateStart = scanner.at;
    entry.clockRate = scanner.number(Integer.MAX_VALUE);
    if (entry.clockRate <= 0 || !(scanner.atEnd() || scanner.isAt('/'))) {
      scanner.skipTo('/');
      entry.clockRate = positive(line, "clock rate", rateStart, scanner.at);
    }
    if (scanner.take('/')) {
      int channelsStart = scanner.at;
      entry.channels = scanner.number(Integer.MAX_VALUE);
      if (entry.channels <= 0 || !scanner.atEnd()) {
        entry.channels = positive(line, "channel count", channelsStart, line.end);
      }
      // A stream of unknown width is as unusable as one of unknown speed.
      entry.clockRate = entry.channels == 0 ? 0 : entry.clockRate;
    }
  }

  /** A number that may have blanks around it; or 0, and a violation. */
  private int positive(Line line, String name, int start, int end) {
    String text = line.trimmed(start, end);
    int value = SdpText.number(text, 0, text.length(), Integer.MAX_VALUE);
    if (value <= 0) {
      String rule = "the " + name + " \"" + SdpText.shorten(text) + "\" is not in 1..2147483647";
      violations.add(Section.error(line, rule, "6.6"));
    }
    return Math.max(value, 0);
  }

  /** The formats, given the sections whose ptime and maxptime apply. */
  List<MediaFormat> formats(String kind, boolean inUse, Section ptime, Section maxptime) {
    MediaFormat[] formats = new MediaFormat[count];
    int i = 0;
    for (Entry entry = first; entry != null; entry = entry.next) {
      if (entry.rtpmapLine == 0 && entry.payloadType >= MediaFormat.FIRST_DYNAMIC_TYPE && inUse) {
        String rule = "dynamic payload type " + entry.payloadType + " has no a=rtpmap line";
        violations.add(Section.error(media, rule, "6.6"));
      }
      MediaFormat.Lines lines =
          new MediaFormat.Lines(
              media.number,
              entry.rtpmapLine,
              entry.fmtpLine,
              ptime.ptimeLine,
              maxptime.maxptimeLine);
      formats[i++] =
          new MediaFormat(
              kind,
              entry.payloadType,
              entry.encoding,
              entry.clockRate,
              entry.channels,
              entry.fmtp,
              ptime.ptime,
              maxptime.maxptime,
              lines);
    }
    // The array would be copied.
    return count == 1 ? List.of(formats[0]) : List.of(formats);
  }
}
