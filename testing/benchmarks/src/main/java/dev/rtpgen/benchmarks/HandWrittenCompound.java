package dev.rtpgen.benchmarks;

import static dev.rtpgen.benchmarks.Raw.require;
import static dev.rtpgen.benchmarks.Raw.u16;
import static dev.rtpgen.benchmarks.Raw.u32;
import static dev.rtpgen.benchmarks.Raw.u8;

/** One pass over an RTCP compound, which knows only the three packet types that are measured. */
final class HandWrittenCompound {
  private static final int SENDER_REPORT = 200;
  private static final int SOURCE_DESCRIPTION = 202;
  private static final int EXTENDED_REPORT = 207;
  private static final int VOIP_METRICS = 7;
  private static final int CNAME = 1;

  private HandWrittenCompound() {}

  /** The end of a packet or an XR block. */
  private static int endOf(byte[] in, int at, int limit) {
    require(limit - at >= 4);
    int end = at + 4 + 4 * u16(in, at + 2);
    require(end <= limit);
    return end;
  }

  private static int withoutPadding(byte[] in, int at, int end) {
    int padding = (in[at] & 0x20) == 0 ? 0 : u8(in, end - 1);
    require((in[at] & 0x20) == 0 || (padding > 0 && padding <= end - at - 4));
    return end - padding;
  }

  static long sum(byte[] in, int start, int limit) {
    long sum = 0;
    for (int at = start; at < limit; ) {
      int end = endOf(in, at, limit);
      int content = withoutPadding(in, at, end);
      sum +=
          switch (u8(in, at + 1)) {
            case SENDER_REPORT -> senderReport(in, at, content);
            case SOURCE_DESCRIPTION -> sourceDescription(in, at, content, false);
            case EXTENDED_REPORT -> extendedReport(in, at, content, false);
            default -> 0;
          };
      at = end;
    }
    return sum;
  }

  static boolean isValid(byte[] in, int start, int limit) {
    boolean valid = limit - start >= 4 && (u8(in, start + 1) | 1) == SENDER_REPORT + 1;
    boolean named = false;
    for (int at = start; at < limit; ) {
      int end = endOf(in, at, limit);
      int content = withoutPadding(in, at, end);
      int type = u8(in, at + 1);
      named |= type == SOURCE_DESCRIPTION;
      valid &= u8(in, at) >>> 6 == 2 && (content == end || end == limit);
      valid &=
          switch (type) {
            case SENDER_REPORT -> content - at >= 28 + 24 * (in[at] & 31);
            case SOURCE_DESCRIPTION -> sourceDescription(in, at, content, true) == 0;
            case EXTENDED_REPORT ->
                (in[at] & 31) == 0 && extendedReport(in, at, content, true) == 0;
            default -> true;
          };
      at = end;
    }
    return valid && named;
  }

  private static long senderReport(byte[] in, int at, int end) {
    int reportsEnd = at + 28 + 24 * (in[at] & 31);
    require(reportsEnd <= end);
    long sum =
        u32(in, at + 4)
            + u32(in, at + 8)
            + u32(in, at + 12)
            + u32(in, at + 16)
            + u32(in, at + 20)
            + u32(in, at + 24);
    for (int r = at + 28; r < reportsEnd; r += 24) {
      int loss = Raw.i32(in, r + 4);
      sum +=
          u32(in, r)
              + (loss >>> 24)
              + ((loss << 8) >> 8)
              + u32(in, r + 8)
              + u32(in, r + 12)
              + u32(in, r + 16)
              + u32(in, r + 20);
    }
    return sum;
  }

  /** The sum of the fields, or when validating the number of faults. */
  private static long sourceDescription(byte[] in, int start, int end, boolean validate) {
    long result = 0;
    boolean named = false;
    int at = start + 4;
    for (int chunks = in[start] & 31; chunks > 0; chunks--) {
      require(end - at > 4);
      result += validate ? 0 : u32(in, at);
      for (at += 4; in[at] != 0; ) {
        require(end - at > 2);
        int length = u8(in, at + 1);
        require(end - at > 2 + length);
        if (validate) {
          named |= in[at] == CNAME;
          result += isAscii(in, at + 2, length) ? 0 : 1;
        } else if (in[at] == CNAME) {
          result += length;
        }
        at += 2 + length;
      }
      int aligned = start + ((at - start + 4) & ~3);
      require(aligned <= end);
      if (validate) {
        result += (Raw.i32(in, aligned - 4) & ~(-1 << (8 * (aligned - at - 1)))) == 0 ? 0 : 1;
      }
      at = aligned;
    }
    return validate ? result + end - at + (named ? 0 : 1) : result;
  }

  /** The fast path of a UTF-8 check; the measured names need no more. */
  private static boolean isAscii(byte[] in, int start, int length) {
    long bits = 0;
    if (length >= 8) {
      int last = start + length - 8;
      bits = Raw.word(in, last);
      for (int at = start; last - at > 0; at += 8) {
        bits |= Raw.word(in, at);
      }
    } else {
      for (int at = start; at < start + length; at++) {
        bits |= in[at];
      }
    }
    return (bits & 0x8080808080808080L) == 0;
  }

  /** The sum of the fields, or when validating the number of faults. */
  private static long extendedReport(byte[] in, int start, int limit, boolean validate) {
    require(limit - start >= 8);
    long result = validate ? 0 : u32(in, start + 4);
    for (int at = start + 8; at < limit; ) {
      int end = endOf(in, at, limit);
      if (in[at] == VOIP_METRICS && validate) {
        result += end - at == 36 && VoipBenchmark.isValid(in, at) ? 0 : 1;
      } else if (in[at] == VOIP_METRICS && end - at >= 36) {
        result += VoipBenchmark.sum(in, at);
      }
      at = end;
    }
    return result;
  }
}
