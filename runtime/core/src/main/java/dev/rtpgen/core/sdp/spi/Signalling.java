package dev.rtpgen.core.sdp.spi;

import dev.rtpgen.core.Severity;
import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.SdpViolation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a {@code payload} declaration says, gathered for the constructor of {@link PayloadFormat}.
 * Ranges are pairs of a lowest and a highest number, and a time of 0 means none.
 */
public final class Signalling {
  final List<String> kinds;
  final String encoding;
  final List<MediaFormat> staticTypes = new ArrayList<>();
  Limit rates = new Limit(new Bounds(), Severity.ERROR);
  Limit channels = new Limit(new Bounds(), Severity.ERROR);
  Severity notDynamic = Severity.ERROR;
  @Nullable Duration ptime;
  @Nullable Duration maxptime;
  @Nullable Duration ptimeStep;
  Policy policy = Policy.SAME;
  int sampleRate;
  boolean keyless;
  boolean dropsUnknown;
  boolean auxiliary;
  String spec = "";

  record Limit(Bounds bounds, Severity severity) {}

  /** Starts with the media types, in lower case, and the encoding's name. */
  public Signalling(List<String> kinds, String encoding) {
    this.kinds = List.copyOf(kinds);
    this.encoding = encoding;
  }

  /** Where the format is specified. */
  public Signalling spec(String spec) {
    this.spec = spec;
    return this;
  }

  /** The clock rates, and how serious another is. */
  public Signalling rates(Severity otherwise, long... ranges) {
    rates = new Limit(new Bounds(ranges), otherwise);
    return this;
  }

  /** The sound's samples in a second, where that is not the clock rate. */
  public Signalling sampleRate(int rate) {
    sampleRate = rate;
    return this;
  }

  /** The channel counts, and how serious another is. */
  public Signalling channels(Severity otherwise, long... ranges) {
    channels = new Limit(new Bounds(ranges), otherwise);
    return this;
  }

  /** Adds a static payload type. */
  public Signalling staticType(int payloadType, int rate, int channels) {
    staticTypes.add(
        MediaFormat.of(
            kinds.get(0), payloadType, encoding, rate, channels == 1 ? 0 : channels, ""));
    return this;
  }

  /**
   * Makes it only a warning to use a number that is neither dynamic nor a static one of its own.
   */
  public Signalling toleratesAnyType() {
    notDynamic = Severity.WARNING;
    return this;
  }

  /** The default ptime, in milliseconds. */
  public Signalling ptime(long milliseconds) {
    ptime = milliseconds == 0 ? null : Duration.ofMillis(milliseconds);
    return this;
  }

  /** The default maxptime, in milliseconds. */
  public Signalling maxptime(long milliseconds) {
    maxptime = milliseconds == 0 ? null : Duration.ofMillis(milliseconds);
    return this;
  }

  /** The milliseconds that ptime and maxptime should be a multiple of. */
  public Signalling ptimeStep(long milliseconds) {
    ptimeStep = milliseconds == 0 ? null : Duration.ofMillis(milliseconds);
    return this;
  }

  /** Makes the one parameter the whole of the fmtp line, without a name. */
  public Signalling keyless() {
    keyless = true;
    return this;
  }

  /** The policy of ptime, maxptime and the parameters that have none of their own. */
  public Signalling answer(Policy policy) {
    this.policy = policy;
    return this;
  }

  /** Leaves undeclared parameters out of answers. */
  public Signalling dropUnknown() {
    dropsUnknown = true;
    return this;
  }

  /** Marks a format that only accompanies another. */
  public Signalling auxiliary() {
    auxiliary = true;
    return this;
  }

  /** Adds what is wrong with a clock rate and a channel count. */
  void checkStream(int rate, int channelCount, int line, List<SdpViolation> violations) {
    check("rate", "clock rate", rate, rates, line, violations);
    check("channels", "channel count", channelCount, channels, line, violations);
  }

  private void check(
      String name, String words, int value, Limit limit, int line, List<SdpViolation> violations) {
    if (value < 1 || !limit.bounds.contain(value)) {
      String allowed = value < 1 ? "above 0" : limit.bounds.toString();
      String message = words + " " + value + ", but for " + encoding + " it must be " + allowed;
      violations.add(
          new SdpViolation(value < 1 ? Severity.ERROR : limit.severity, line, name, message, spec));
    }
  }

  /** Adds what is wrong with a format's media type, payload type and packet times. */
  void checkLines(MediaFormat format, List<SdpViolation> violations) {
    MediaFormat.Lines lines = format.lines();
    if (!kinds.contains(format.kind())) {
      String message =
          "m="
              + Cursor.shorten(format.kind())
              + ", but the media type of "
              + encoding
              + " is "
              + String.join(" or ", kinds);
      violations.add(new SdpViolation(Severity.ERROR, lines.media(), "media", message, spec));
    }
    int type = format.payloadType();
    if (type < MediaFormat.FIRST_DYNAMIC_TYPE
        && staticTypes.stream().noneMatch(own -> own.payloadType() == type)) {
      String message =
          "payload type "
              + type
              + ", but "
              + encoding
              + " needs a dynamic one, in 96..127"
              + staticTypes.stream()
                  .map(own -> ", or " + own.payloadType())
                  .collect(Collectors.joining());
      violations.add(new SdpViolation(notDynamic, lines.encoding(), "payload type", message, spec));
    }
    checkStep("ptime", format.ptime(), lines.ptime(), violations);
    checkStep("maxptime", format.maxptime(), lines.maxptime(), violations);
  }

  private void checkStep(
      String name, @Nullable Duration time, int line, List<SdpViolation> violations) {
    if (time != null && ptimeStep != null && time.toNanos() % ptimeStep.toNanos() != 0) {
      String message =
          name
              + " "
              + MediaFormat.milliseconds(time)
              + ", but for "
              + encoding
              + " it should be a multiple of "
              + ptimeStep.toMillis();
      violations.add(new SdpViolation(Severity.WARNING, line, name, message, spec));
    }
  }
}
