package dev.rtpgen.rtp.internal.stats;

import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.core.sdp.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether a stream of units is what its SDP declares. Payload sizes and timestamp steps
 * show a wrong encoding or channel count, and the arrival times a wrong clock rate.
 */
public final class FormatFit {
  private static final int CONVINCING_PACKETS = 8;
  private static final int CONVINCING_WINDOWS = 2;
  private static final long WINDOW_NANOS = 1_000_000_000;
  private static final double RATE_TOLERANCE = 0.03;
  private static final int MAX_CHANNELS = 64;
  private static final int[] USUAL_RATES = {
    8000, 11025, 16000, 22050, 24000, 32000, 44100, 48000, 88200, 96000, 192000
  };
  private static final Pattern NUMBER = Pattern.compile("(?<==)\\d{1,4}\\b");

  private final Payload<?> declared;
  private final PayloadFormats formats;
  private final @Nullable Units units;
  private int lastSequence = -1;
  private long lastTimestamp;
  private int lastBytes;

  // The payload size and timestamp step that the latest packets agree on.
  private long bytes;
  private long ticks;
  private int agreeing;
  private boolean toldOfSize;

  private long windowStart;
  private long windowTicks;
  private int suspectedRate;
  private int agreeingWindows;
  private boolean toldOfRate;

  /** {@code formats} are those among which to look for one that would fit. */
  public FormatFit(Payload<?> declared, PayloadFormats formats) {
    this.declared = declared;
    this.formats = formats;
    units = declared.units().filter(found -> found.ticks() > 0).orElse(null);
  }

  /**
   * Takes the next packet of the payload type.
   *
   * @return a warning, at most once for the sizes and once for the rate; else null
   */
  public @Nullable String accept(
      int sequence, long timestamp, int payloadBytes, long arrivalNanos) {
    int step = (int) (timestamp - lastTimestamp);
    int distance = lastSequence < 0 ? Integer.MAX_VALUE : (short) (sequence - lastSequence);
    String warning = units != null && distance == 1 && step > 0 ? checkSize(units, step) : null;
    if (Math.abs(distance) > 100) {
      windowStart = arrivalNanos;
      windowTicks = 0;
    } else {
      windowTicks += step;
    }
    lastSequence = sequence;
    lastTimestamp = timestamp;
    lastBytes = payloadBytes;
    return warning == null && units != null ? checkRate(arrivalNanos) : warning;
  }

  private @Nullable String checkSize(Units expected, int step) {
    agreeing = lastBytes * ticks == bytes * step ? Math.min(agreeing + 1, CONVINCING_PACKETS) : 1;
    bytes = lastBytes;
    ticks = step;
    if (agreeing < CONVINCING_PACKETS || toldOfSize || fits(expected)) {
      return null;
    }
    toldOfSize = true;
    List<String> fitting = alternatives();
    return "the packets do not fit %s: %s bytes of payload advance the timestamp by %s, where that format has %s bytes; %s"
        .formatted(
            declared,
            bytes,
            ticks,
            ticks * expected.bytes() / expected.ticks(),
            fitting.isEmpty()
                ? "check the encoding and the number of channels"
                : String.join(" or ", fitting) + " would fit");
  }

  private boolean fits(Units candidate) {
    return candidate.ticksOf((int) bytes) == ticks;
  }

  /** The formats that differ in one thing from the declared one, or failing that in two. */
  private List<String> alternatives() {
    MediaFormat own = declared.description();
    List<String> encodings =
        formats.payloadFormats().stream()
            .filter(format -> format.kinds().contains(own.kind()))
            .map(format -> format.encoding())
            .distinct()
            .toList();
    List<String> found = new ArrayList<>();
    encodings.forEach(encoding -> addIfFits(found, encoding, declared.channels(), ""));
    // A parameter such as a sample width may be off by the same factor as the sizes.
    Units expected = Objects.requireNonNull(units);
    for (MatchResult number : NUMBER.matcher(own.fmtp()).results().toList()) {
      long scaled =
          Long.parseLong(number.group()) * bytes * expected.ticks() / ticks / expected.bytes();
      String fmtp =
          own.fmtp().substring(0, number.start()) + scaled + own.fmtp().substring(number.end());
      addIfFits(found, declared.encoding(), declared.channels(), fmtp);
    }
    for (int channels = 1; channels <= MAX_CHANNELS; channels++) {
      addIfFits(found, declared.encoding(), channels, own.fmtp());
    }
    for (int channels = 1; channels <= MAX_CHANNELS && found.isEmpty(); channels++) {
      for (String encoding : encodings) {
        addIfFits(found, encoding, channels, "");
      }
    }
    return found;
  }

  private void addIfFits(List<String> found, String encoding, int channels, String fmtp) {
    MediaFormat format =
        MediaFormat.of(
            declared.description().kind(),
            MediaFormat.FIRST_DYNAMIC_TYPE,
            encoding,
            declared.clockRate(),
            channels,
            fmtp);
    Payload<?> payload = formats.examine(format).payload();
    if (payload != null
        && payload.units().filter(this::fits).isPresent()
        && !found.contains(payload.toString())) {
      found.add(payload.toString());
    }
  }

  private @Nullable String checkRate(long now) {
    if (now - windowStart < WINDOW_NANOS) {
      return null;
    }
    double measured = 1e9 * windowTicks / (now - windowStart);
    windowStart = now;
    windowTicks = 0;
    int usual = 0;
    for (int rate : USUAL_RATES) {
      usual = Math.abs(measured / rate - 1) < RATE_TOLERANCE ? rate : usual;
    }
    agreeingWindows = usual == suspectedRate ? agreeingWindows + 1 : 1;
    suspectedRate = usual;
    if (usual == 0
        || agreeingWindows < CONVINCING_WINDOWS
        || toldOfRate
        || Math.abs(measured / declared.clockRate() - 1) < RATE_TOLERANCE) {
      return null;
    }
    toldOfRate = true;
    MediaFormat own = declared.description();
    return "the packets do not fit %s: their timestamps advance by about %s a second; %s would fit"
        .formatted(
            own.rtpmap(), usual, own.withEncoding(own.encoding(), usual, own.channels()).rtpmap());
  }
}
