package dev.rtpgen.core.sdp;

import dev.rtpgen.core.EncodeException;
import java.math.BigDecimal;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What a media section says about one payload type, as text. {@link PayloadFormats} types it.
 *
 * @param kind the media type, such as {@code audio}, in lower case
 * @param payloadType 0 to 127
 * @param encoding the name in {@code a=rtpmap}; empty without one
 * @param clockRate in Hz; 0 if not given
 * @param channels 0 if not given, which for audio means one
 * @param fmtp what follows the payload type in {@code a=fmtp}; empty without one
 * @param ptime the section's {@code a=ptime}
 * @param maxptime the section's {@code a=maxptime}
 * @param lines where these were read
 */
public record MediaFormat(
    String kind,
    int payloadType,
    String encoding,
    int clockRate,
    int channels,
    String fmtp,
    @Nullable Duration ptime,
    @Nullable Duration maxptime,
    Lines lines) {
  /** The highest payload type. */
  public static final int MAX_PAYLOAD_TYPE = 127;

  /** The lowest payload type that RFC 3551 leaves to signalling. */
  public static final int FIRST_DYNAMIC_TYPE = 96;

  /** The numbers of the lines that describe a format; 0 for those that are missing. */
  public record Lines(int media, int rtpmap, int fmtp, int ptime, int maxptime) {
    /** For a format that was not read from text. */
    public static final Lines NONE = new Lines(0, 0, 0, 0, 0);

    /** The line that gives the encoding: {@code a=rtpmap}, or else {@code m=}. */
    public int encoding() {
      return rtpmap == 0 ? media : rtpmap;
    }

    /** The line that gives the parameters, or else the encoding. */
    public int parameters() {
      return fmtp == 0 ? encoding() : fmtp;
    }
  }

  /** Refuses numbers that SDP cannot hold. */
  public MediaFormat {
    if (payloadType < 0 || payloadType > MAX_PAYLOAD_TYPE) {
      throw new EncodeException("payload type", payloadType + " is not in 0..127");
    }
    if (clockRate < 0 || channels < 0) {
      throw new EncodeException("rtpmap", "the clock rate and channels cannot be negative");
    }
    if (!isPositive(ptime) || !isPositive(maxptime)) {
      throw new EncodeException("ptime", "must be above zero");
    }
  }

  private static boolean isPositive(@Nullable Duration time) {
    return time == null || time.compareTo(Duration.ZERO) > 0;
  }

  /** A format without packet times. */
  public static MediaFormat of(
      String kind, int payloadType, String encoding, int clockRate, int channels, String fmtp) {
    return new MediaFormat(
        kind, payloadType, encoding, clockRate, channels, fmtp, null, null, Lines.NONE);
  }

  /** A copy with other packet times. */
  public MediaFormat withPtime(@Nullable Duration ptime, @Nullable Duration maxptime) {
    return new MediaFormat(
        kind, payloadType, encoding, clockRate, channels, fmtp, ptime, maxptime, lines);
  }

  /** A copy with another encoding. */
  public MediaFormat withEncoding(String encoding, int clockRate, int channels) {
    return new MediaFormat(
        kind, payloadType, encoding, clockRate, channels, fmtp, ptime, maxptime, lines);
  }

  /** The encoding as {@code a=rtpmap} gives it, such as {@code L24/48000/2}. */
  public String rtpmap() {
    return encoding + "/" + clockRate + (channels == 0 ? "" : "/" + channels);
  }

  /** A time as {@code a=ptime} gives it: milliseconds, with a fraction only if there is one. */
  public static String milliseconds(Duration time) {
    return BigDecimal.valueOf(time.toNanos(), 6).stripTrailingZeros().toPlainString();
  }
}
