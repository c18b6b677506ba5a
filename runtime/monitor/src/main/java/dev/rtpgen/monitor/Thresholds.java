package dev.rtpgen.monitor;

import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The limits by which a stream is judged. Immutable. */
public final class Thresholds {
  /** Those of RFC 6990, section 3, with a Gmin of 16 and two seconds for a missing packet. */
  public static final Thresholds DEFAULT = new Thresholds();

  private int gmin = 16;
  private Duration lostAfter = Duration.ofSeconds(2);
  private Duration pcrAbsence = Duration.ofMillis(100);
  private Duration pcrRepetition = Duration.ofMillis(40);
  private Duration pcrDiscontinuity = Duration.ofMillis(100);
  private Duration pcrAccuracy = Duration.ofNanos(500);
  private Duration ptsRepetition = Duration.ofMillis(700);

  private boolean concealment = true;
  private Map<String, CodecImpairment> codecs = Map.of();

  private Thresholds() {}

  /** The number of packets that must arrive in a row to end a burst. */
  public int gmin() {
    return gmin;
  }

  /** Sets {@link #gmin}, from 1 to 255. */
  public Thresholds withGmin(int packets) {
    if (packets < 1 || packets > 255) {
      throw new IllegalArgumentException("Gmin is " + packets + ", not in 1..255");
    }
    Thresholds changed = copy();
    changed.gmin = packets;
    return changed;
  }

  /** How long a missing packet is waited for, once a later one has arrived. */
  public Duration lostAfter() {
    return lostAfter;
  }

  /** Sets {@link #lostAfter}. */
  public Thresholds withLostAfter(Duration time) {
    Thresholds changed = copy();
    changed.lostAfter = checked(time);
    return changed;
  }

  /** A longer time without a PCR is a PCR error. */
  public Duration pcrAbsence() {
    return pcrAbsence;
  }

  /** Sets {@link #pcrAbsence}. */
  public Thresholds withPcrAbsence(Duration time) {
    Thresholds changed = copy();
    changed.pcrAbsence = checked(time);
    return changed;
  }

  /** A longer step between two PCRs is a repetition error. */
  public Duration pcrRepetition() {
    return pcrRepetition;
  }

  /** Sets {@link #pcrRepetition}. */
  public Thresholds withPcrRepetition(Duration time) {
    Thresholds changed = copy();
    changed.pcrRepetition = checked(time);
    return changed;
  }

  /** A longer step between two PCRs needs the discontinuity indicator. */
  public Duration pcrDiscontinuity() {
    return pcrDiscontinuity;
  }

  /** Sets {@link #pcrDiscontinuity}. */
  public Thresholds withPcrDiscontinuity(Duration time) {
    Thresholds changed = copy();
    changed.pcrDiscontinuity = checked(time);
    return changed;
  }

  /** How far a PCR may be from the time that its place in a constant-rate stream gives. */
  public Duration pcrAccuracy() {
    return pcrAccuracy;
  }

  /** Sets {@link #pcrAccuracy}. */
  public Thresholds withPcrAccuracy(Duration time) {
    Thresholds changed = copy();
    changed.pcrAccuracy = checked(time);
    return changed;
  }

  /** A longer time without a PTS is a PTS error. */
  public Duration ptsRepetition() {
    return ptsRepetition;
  }

  /** Sets {@link #ptsRepetition}. */
  public Thresholds withPtsRepetition(Duration time) {
    Thresholds changed = copy();
    changed.ptsRepetition = checked(time);
    return changed;
  }

  /** Whether the E-model takes the listener to conceal lost G.711 packets. It does by default. */
  public boolean concealment() {
    return concealment;
  }

  /** Sets {@link #concealment}. */
  public Thresholds withConcealment(boolean concealed) {
    Thresholds changed = copy();
    changed.concealment = concealed;
    return changed;
  }

  /**
   * A codec's values in the E-model (ITU-T G.107).
   *
   * @param ie the equipment impairment factor, from 0 to 95
   * @param bpl the packet-loss robustness factor, from 1 to 100
   */
  public record CodecImpairment(double ie, double bpl) {
    /** Checks the ranges. */
    public CodecImpairment {
      if (!(ie >= 0 && ie <= 95 && bpl >= 1 && bpl <= 100)) {
        throw new IllegalArgumentException("Ie lies in 0..95, and Bpl in 1..100");
      }
    }
  }

  /** The values that {@link #withCodecImpairment} gave an encoding. */
  public Optional<CodecImpairment> codecImpairment(String encoding) {
    return Optional.ofNullable(codecs.get(encoding.toUpperCase(Locale.ROOT)));
  }

  /** Has an encoding, named as in {@code a=rtpmap}, scored with these values. */
  public Thresholds withCodecImpairment(String encoding, double ie, double bpl) {
    Thresholds changed = copy();
    changed.codecs = new HashMap<>(codecs);
    changed.codecs.put(encoding.toUpperCase(Locale.ROOT), new CodecImpairment(ie, bpl));
    return changed;
  }

  private static Duration checked(Duration time) {
    if (time.isNegative() || time.compareTo(Duration.ofHours(1)) > 0) {
      throw new IllegalArgumentException("a threshold lies between 0 and an hour");
    }
    return time;
  }

  private Thresholds copy() {
    Thresholds copy = new Thresholds();
    copy.gmin = gmin;
    copy.lostAfter = lostAfter;
    copy.pcrAbsence = pcrAbsence;
    copy.pcrRepetition = pcrRepetition;
    copy.pcrDiscontinuity = pcrDiscontinuity;
    copy.pcrAccuracy = pcrAccuracy;
    copy.ptsRepetition = ptsRepetition;
    copy.concealment = concealment;
    copy.codecs = codecs;
    return copy;
  }
}
