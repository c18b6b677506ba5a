package dev.rtpgen.core.sdp;

import java.util.ArrayList;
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

    Entry(int payloadType) {
      this.payloadType = payloadType;
    }
  }

  private final List<Entry> entries = new ArrayList<>(4);
  private final SdpLine media;
  private final List<SdpViolation> violations;

  FormatLines(SdpLine media, List<String> payloadTypes, List<SdpViolation> violations) {
    this.media = media;
    this.violations = violations;
    for (String word : payloadTypes) {
      int type = Words.number(word, MediaFormat.MAX_PAYLOAD_TYPE);
      if (type < 0) {
        String rule = "payload type " + Words.shorten(word) + " is not a number in 0..127";
        violations.add(Section.error(media, rule, "5.14"));
      } else if (find(type) != null) {
        violations.add(Section.warning(media, "payload type " + type + " is repeated", "5.14"));
      } else {
        entries.add(new Entry(type));
      }
    }
  }

  private @Nullable Entry find(int payloadType) {
    for (Entry entry : entries) {
      if (entry.payloadType == payloadType) {
        return entry;
      }
    }
    return null;
  }

  void read(SdpLine line) {
    int rtpmap = line.valueStart("rtpmap");
    int start = rtpmap < 0 ? line.valueStart("fmtp") : rtpmap;
    if (start < 0) {
      return;
    }
    String value = line.value();
    String section = rtpmap < 0 ? "6.15" : "6.6";
    int end = Words.end(value, start);
    int type = Words.number(value, start, end, MediaFormat.MAX_PAYLOAD_TYPE);
    Entry entry = find(type);
    if (type < 0) {
      violations.add(Section.error(line, "expected a payload type in 0..127 first", section));
    } else if (entry == null) {
      violations.add(Section.warning(line, "the m= line has no payload type " + type, section));
    } else if ((rtpmap < 0 ? entry.fmtpLine : entry.rtpmapLine) != 0) {
      String rule = "ignored, since payload type " + type + " already has such a line";
      violations.add(Section.warning(line, rule, section));
    } else if (rtpmap < 0) {
      entry.fmtp = Words.trim(value, end, value.length());
      entry.fmtpLine = line.number();
    } else {
      readRtpmap(line, end, entry);
    }
  }

  private void readRtpmap(SdpLine line, int start, Entry entry) {
    String text = line.value();
    int first = text.indexOf('/', start);
    int second = first < 0 ? -1 : text.indexOf('/', first + 1);
    entry.rtpmapLine = line.number();
    entry.encoding = Words.trim(text, start, first < 0 ? text.length() : first);
    if (first < 0 || entry.encoding.isEmpty()) {
      violations.add(Section.error(line, "expected encoding/clock rate", "6.6"));
      return;
    }
    entry.clockRate = positive(line, "clock rate", first + 1, second < 0 ? text.length() : second);
    if (second >= 0) {
      entry.channels = positive(line, "channel count", second + 1, text.length());
      // A stream of unknown width is as unusable as one of unknown speed.
      entry.clockRate = entry.channels == 0 ? 0 : entry.clockRate;
    }
  }

  private int positive(SdpLine line, String name, int start, int end) {
    int value = Words.number(line.value(), start, end, Integer.MAX_VALUE);
    if (value > 0) {
      return value;
    }
    String text = Words.trim(line.value(), start, end);
    value = Words.number(text, Integer.MAX_VALUE);
    if (value <= 0) {
      String rule = "the " + name + " \"" + Words.shorten(text) + "\" is not in 1..2147483647";
      violations.add(Section.error(line, rule, "6.6"));
    }
    return Math.max(value, 0);
  }

  /** The formats, given the sections whose ptime and maxptime apply. */
  List<MediaFormat> formats(String kind, boolean inUse, Section ptime, Section maxptime) {
    MediaFormat[] formats = new MediaFormat[entries.size()];
    for (int i = 0; i < formats.length; i++) {
      Entry entry = entries.get(i);
      if (entry.rtpmapLine == 0 && entry.payloadType >= MediaFormat.FIRST_DYNAMIC_TYPE && inUse) {
        String rule = "dynamic payload type " + entry.payloadType + " has no a=rtpmap line";
        violations.add(Section.error(media, rule, "6.6"));
      }
      MediaFormat.Lines lines =
          new MediaFormat.Lines(
              media.number(),
              entry.rtpmapLine,
              entry.fmtpLine,
              ptime.ptimeLine,
              maxptime.maxptimeLine);
      formats[i] =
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
    return List.of(formats);
  }
}
