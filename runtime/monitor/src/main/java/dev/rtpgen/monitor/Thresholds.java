package dev.rtpgen.monitor;

import dev.rtpgen.monitor.internal.EModel;
import dev.rtpgen.monitor.internal.MonitorSettings;
import java.time.Duration;
import java.util.function.Consumer;

/** The limits by which a stream is judged. Immutable. */
public final class Thresholds extends MonitorSettings {
  /** Those of RFC 6990, section 3, with a Gmin of 16 and two seconds for a missing packet. */
  public static final Thresholds DEFAULT = new Thresholds();

  private int gmin = 16;
  private Duration lostAfter = Duration.ofSeconds(2);
  private Duration pcrAbsence = Duration.ofMillis(100);
  private Duration pcrRepetition = Duration.ofMillis(40);
  private Duration pcrDiscontinuity = Duration.ofMillis(100);
  private Duration pcrAccuracy = Duration.ofNanos(500);
  private Duration ptsRepetition = Duration.ofMillis(700);

  private Thresholds() {}

  /** The number of packets that must arrive in a row to end a burst. */
  @Override
  public int gmin() {
    return gmin;
  }

  /** Sets {@link #gmin}, from 1 to 255. */
  public Thresholds withGmin(int packets) {
    if (packets < 1 || packets > 255) {
      throw new IllegalArgumentException("Gmin is " + packets + ", not in 1..255");
    }
    return with(changed -> changed.gmin = packets);
  }

  /** How long a missing packet is waited for, once a later one has arrived. */
  @Override
  public Duration lostAfter() {
    return lostAfter;
  }

  /** Sets {@link #lostAfter}. */
  public Thresholds withLostAfter(Duration time) {
    return with(changed -> changed.lostAfter = checked(time));
  }

  /** A longer time without a PCR is a PCR error. */
  @Override
  public Duration pcrAbsence() {
    return pcrAbsence;
  }

  /** Sets {@link #pcrAbsence}. */
  public Thresholds withPcrAbsence(Duration time) {
    return with(changed -> changed.pcrAbsence = checked(time));
  }

  /** A longer step between two PCRs is a repetition error. */
  @Override
  public Duration pcrRepetition() {
    return pcrRepetition;
  }

  /** Sets {@link #pcrRepetition}. */
  public Thresholds withPcrRepetition(Duration time) {
    return with(changed -> changed.pcrRepetition = checked(time));
  }

  /** A longer step between two PCRs needs the discontinuity indicator. */
  @Override
  public Duration pcrDiscontinuity() {
    return pcrDiscontinuity;
  }

  /** Sets {@link #pcrDiscontinuity}. */
  public Thresholds withPcrDiscontinuity(Duration time) {
    return with(changed -> changed.pcrDiscontinuity = checked(time));
  }

  /** How far a PCR may be from the time that its place in a constant-rate stream gives. */
  @Override
  public Duration pcrAccuracy() {
    return pcrAccuracy;
  }

  /** Sets {@link #pcrAccuracy}. */
  public Thresholds withPcrAccuracy(Duration time) {
    return with(changed -> changed.pcrAccuracy = checked(time));
  }

  /** A longer time without a PTS is a PTS error. */
  @Override
  public Duration ptsRepetition() {
    return ptsRepetition;
  }

  /** Sets {@link #ptsRepetition}. */
  public Thresholds withPtsRepetition(Duration time) {
    return with(changed -> changed.ptsRepetition = checked(time));
  }

  /** Whether the E-model takes the listener to conceal lost G.711 packets. It does by default. */
  public Thresholds withConcealment(boolean concealed) {
    return with(changed -> changed.concealment = concealed);
  }

  /**
   * Gives a codec its values in the E-model (ITU-T G.107), so that its speech quality is estimated.
   *
   * @param encoding the codec's name in {@code a=rtpmap}
   * @param ie the equipment impairment factor, from 0 to 95
   * @param bpl the packet-loss robustness factor, from 1 to 100
   */
  public Thresholds withCodecImpairment(String encoding, double ie, double bpl) {
    if (!(ie >= 0 && ie <= 95 && bpl >= 1 && bpl <= 100)) {
      throw new IllegalArgumentException("Ie lies in 0..95, and Bpl in 1..100");
    }
    return with(changed -> changed.codecs.put(encoding, new EModel(ie, bpl)));
  }

  private static Duration checked(Duration time) {
    if (time.isNegative() || time.compareTo(Duration.ofHours(1)) > 0) {
      throw new IllegalArgumentException("a threshold lies between 0 and an hour");
    }
    return time;
  }

  private Thresholds with(Consumer<Thresholds> change) {
    Thresholds copy = new Thresholds();
    copy.gmin = gmin;
    copy.lostAfter = lostAfter;
    copy.pcrAbsence = pcrAbsence;
    copy.pcrRepetition = pcrRepetition;
    copy.pcrDiscontinuity = pcrDiscontinuity;
    copy.pcrAccuracy = pcrAccuracy;
    copy.ptsRepetition = ptsRepetition;
    copy.concealment = concealment;
    copy.codecs.putAll(codecs);
    change.accept(copy);
    return copy;
  }
}
