package dev.rtpgen.core.sdp.spi;

import dev.rtpgen.core.DecodeException;
import dev.rtpgen.core.EncodeException;
import dev.rtpgen.core.Severity;
import dev.rtpgen.core.frames.Frames;
import dev.rtpgen.core.sdp.FormatReport;
import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.PacketSize;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.SdpBuilder;
import dev.rtpgen.core.sdp.SdpException;
import dev.rtpgen.core.sdp.SdpViolation;
import dev.rtpgen.core.sdp.Units;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A payload format's signalling: its parser, formatter, validator and rules for answers. Each
 * {@code payload} declaration gives one. It is immutable, and safe for any thread.
 *
 * @param <P> its parameters, with the clock rate and channels
 */
public abstract class PayloadFormat<P> {
  private static final Fmtp<Object> NO_PARAMETERS = new Fmtp<>(List.of(), false);

  private final Signalling declared;

  /** Made on first use. Threads that race make equal ones, whose fields are all final. */
  private @Nullable Fmtp<P> fmtp;

  /** Takes over what was declared. */
  protected PayloadFormat(Signalling declared) {
    this.declared = declared;
  }

  /**
   * The fmtp parameters. A program loads every format and uses few, so this is not called until
   * they are needed.
   */
  protected List<SdpField<P, ?>> parameters() {
    return List.of();
  }

  private Fmtp<P> fmtp() {
    Fmtp<P> made = fmtp;
    if (made == null) {
      made = new Fmtp<>(parameters(), declared.keyless);
      fmtp = made;
    }
    return made;
  }

  /** Makes the parameters from their values. */
  protected abstract P create(FieldValues values);

  /** The undeclared parameters, each as it was written. */
  protected abstract List<String> unknown(P parameters);

  /** Reports the rules that the parameters break. */
  protected void check(P parameters, RuleReport report) {}

  /** Runs the {@code answer} block. */
  protected void negotiate(P offer, P local, Agreement answer) {}

  /** Timestamp ticks in a second. */
  public abstract int rate(P parameters);

  /** Samples of sound in a second. */
  public int sampleRate(P parameters) {
    return declared.sampleRate == 0 ? rate(parameters) : declared.sampleRate;
  }

  /** The number of channels. */
  public abstract int channels(P parameters);

  /** The units, if a payload is nothing but a row of them. */
  public Optional<Units> units(P parameters) {
    return Optional.empty();
  }

  /** How frames map to packets; empty if that is not declared for these parameters. */
  public Optional<Frames> frames(P parameters) {
    return Optional.empty();
  }

  /** A new reader of payloads, for one thread; empty if no layout is declared for these. */
  public Optional<PayloadBody> newBody(P parameters) {
    return Optional.empty();
  }

  /** The name in {@code a=rtpmap}. */
  public final String encoding() {
    return declared.encoding;
  }

  /** The media types, such as {@code audio}. */
  public final List<String> kinds() {
    return declared.kinds;
  }

  /** What its static payload types stand for. */
  public final List<MediaFormat> staticTypes() {
    return Collections.unmodifiableList(declared.staticTypes);
  }

  /** The ptime of a description that gives none. */
  public final Optional<Duration> defaultPtime() {
    return Optional.ofNullable(declared.ptime);
  }

  /** The maxptime of a description that gives none. */
  public final Optional<Duration> defaultMaxptime() {
    return Optional.ofNullable(declared.maxptime);
  }

  /** Whether it only accompanies another format, so that an answer never has it alone. */
  public final boolean isAuxiliary() {
    return declared.auxiliary;
  }

  /** Whether an answer must have the offer's ptime and maxptime. */
  public final boolean repeatsPtime() {
    return declared.policy == Policy.SAME || declared.policy == Policy.OFFERED;
  }

  /** Types and checks a format of this encoding. It never throws for bad input. */
  public final FormatReport examine(MediaFormat format) {
    MediaFormat named = format.withEncoding(encoding(), format.clockRate(), format.channels());
    Map<String, Object> plain = new LinkedHashMap<>();
    Fmtp.Reading reading = fmtp().read(format.fmtp(), format.lines().parameters(), plain);
    P parameters = complete(named, reading);
    Payload<P> payload = parameters == null ? null : new Payload<>(this, named, parameters);
    return new FormatReport(named, plain, payload, reading.violations);
  }

  /** Splits the parameters of a format that nobody has declared, and leaves them as text. */
  public static FormatReport examineUnknown(MediaFormat format) {
    Map<String, Object> plain = new LinkedHashMap<>();
    Fmtp.Reading reading = NO_PARAMETERS.read(format.fmtp(), format.lines().parameters(), plain);
    return new FormatReport(format, plain, null, reading.violations);
  }

  /** The parameters, or null if there is an error. */
  private @Nullable P complete(MediaFormat format, Fmtp.Reading reading) {
    List<SdpViolation> violations = reading.violations;
    declared.checkLines(format, violations);
    if (format.clockRate() == 0 && format.lines().rtpmap() != 0) {
      return null; // The reader has reported the a=rtpmap line.
    }
    reading.values.rate = format.clockRate();
    reading.values.channels = Math.max(1, format.channels());
    declared.checkStream(
        reading.values.rate, reading.values.channels, format.lines().encoding(), violations);
    if (!reading.complete) {
      return null;
    }
    P parameters;
    try {
      parameters = create(reading.values);
    } catch (DecodeException refusedByConstructor) {
      String reason = refusedByConstructor.reason();
      violations.add(
          new SdpViolation(Severity.ERROR, format.lines().parameters(), "", reason, declared.spec));
      return null;
    }
    checkRules(parameters, format.lines().parameters(), violations);
    return hasError(violations) ? null : parameters;
  }

  private void checkRules(P parameters, int line, List<SdpViolation> violations) {
    check(parameters, new RuleReport(line, name -> fmtp().quote(name, parameters), violations));
    try {
      if (!hasError(violations)) {
        units(parameters); // Refuses units that no packet could carry.
      }
    } catch (SdpException unusable) {
      String message = encoding() + " with these parameters: " + unusable.getMessage();
      violations.add(new SdpViolation(Severity.ERROR, line, "", message, declared.spec));
    }
  }

  private static boolean hasError(List<SdpViolation> violations) {
    return !violations.isEmpty() && violations.stream().anyMatch(SdpViolation::isError);
  }

  /**
   * A format of this encoding, ready for use.
   *
   * @throws SdpException if it has another encoding, or an error
   */
  public final Payload<P> read(MediaFormat format) {
    if (!format.encoding().equalsIgnoreCase(encoding()) || format.clockRate() == 0) {
      throw new SdpException(format.rtpmap() + " is not " + encoding() + " with a clock rate");
    }
    Fmtp.Reading reading = fmtp().read(format.fmtp(), format.lines().parameters(), null);
    P parameters = complete(format, reading);
    if (parameters == null) {
      throw new SdpException(reading.violations);
    }
    return new Payload<>(this, format, parameters);
  }

  /**
   * Reads what follows the payload type in {@code a=fmtp}.
   *
   * @throws SdpException if it has an error
   */
  public final P parse(int rate, int channels, String text) {
    int type = MediaFormat.FIRST_DYNAMIC_TYPE;
    return read(MediaFormat.of(kinds().get(0), type, encoding(), rate, channels, text))
        .parameters();
  }

  /** What is wrong with the parameters. */
  public final List<SdpViolation> validate(P parameters) {
    List<SdpViolation> violations = new ArrayList<>();
    declared.checkStream(rate(parameters), channels(parameters), 0, violations);
    fmtp().checkWritable(parameters, unknown(parameters), violations);
    if (!hasError(violations)) {
      checkRules(parameters, 0, violations);
    }
    return List.copyOf(violations);
  }

  /**
   * Writes what follows the payload type in {@code a=fmtp}. Defaults are left out.
   *
   * @throws EncodeException if a value breaks a rule, or holds CR, LF or a separator
   */
  public final String format(P parameters) {
    Fmtp.refuseErrors(validate(parameters));
    return fmtp().write(parameters, unknown(parameters));
  }

  /**
   * The parameters as a format for {@link SdpBuilder}.
   *
   * @throws EncodeException as {@link #format} does, and for a payload type that it cannot have
   */
  public final MediaFormat describe(int payloadType, P parameters) {
    int channels = channels(parameters) == 1 ? 0 : channels(parameters);
    MediaFormat format =
        MediaFormat.of(
            kinds().get(0),
            payloadType,
            encoding(),
            rate(parameters),
            channels,
            format(parameters));
    List<SdpViolation> violations = new ArrayList<>();
    declared.checkLines(format, violations);
    Fmtp.refuseErrors(violations);
    return format;
  }

  /**
   * The size of the payloads for a ptime.
   *
   * @throws SdpException unless payloads are made of units that last a fixed time
   */
  public final PacketSize packetSize(P parameters, Duration ptime) {
    return units(parameters)
        .orElseThrow(() -> new SdpException(encoding() + " is not made of whole units"))
        .packetSize(ptime);
  }

  /** The parameters to answer with; empty if the two sides cannot agree. */
  public final Optional<P> answer(P offer, P local) {
    return sameStream(offer, local) ? agree(offer, local) : Optional.empty();
  }

  /** The answer of a side that can do whatever is offered, and has nothing of its own to say. */
  public final Optional<P> answer(P offer) {
    return agree(offer, null);
  }

  private Optional<P> agree(P offer, @Nullable P local) {
    FieldValues values = fmtp().newValues();
    values.rate = rate(offer);
    values.channels = channels(offer);
    if (!declared.dropsUnknown) {
      values.unknown = unknown(offer).stream().filter(item -> !fmtp().isSetAside(item)).toList();
    }
    for (SdpField<P, ?> field : fmtp().fields) {
      if (!field.answer(declared.policy, offer, local, values)) {
        return Optional.empty();
      }
    }
    Agreement agreement = new Agreement(fmtp().fields, values);
    negotiate(offer, local == null ? offer : local, agreement);
    if (agreement.failed) {
      return Optional.empty();
    }
    try {
      return Optional.of(create(values)).filter(answer -> !hasError(validate(answer)));
    } catch (DecodeException refusedByConstructor) {
      return Optional.empty();
    }
  }

  /** Whether the answerer needs a value that the offer lacks, which no multicast answer can add. */
  public final boolean supplies(P offer, P local) {
    return fmtp().fields.stream()
        .anyMatch(
            field ->
                field.policy == Policy.SAME_OR_OWN
                    && field.get(offer) == null
                    && field.get(local) != null);
  }

  /** The payload types of its section that the parameters name, and that an answer must keep. */
  public final List<Integer> namedTypes(P parameters) {
    return fmtp().fields.stream()
        .flatMap(field -> field.payloadTypes(parameters).stream())
        .toList();
  }

  /** For an offerer: whether an answer's parameters keep to their policies. */
  public final boolean matches(P offer, P answer) {
    // An answer keeps to the block if a side that had its parameters would give it unchanged.
    Agreement agreement = new Agreement(fmtp().fields, FieldValues.of(fmtp().fields, answer));
    negotiate(offer, answer, agreement);
    return sameStream(offer, answer)
        && !agreement.failed
        && !agreement.changed
        && fmtp().fields.stream().allMatch(field -> field.permits(declared.policy, offer, answer));
  }

  private boolean sameStream(P one, P other) {
    // Where a wrong count is tolerated, it says nothing about the stream.
    boolean countsChannels = declared.channels.severity() == Severity.ERROR;
    return rate(one) == rate(other) && (!countsChannels || channels(one) == channels(other));
  }

  @Override
  public String toString() {
    return kinds().get(0) + "/" + encoding();
  }
}
