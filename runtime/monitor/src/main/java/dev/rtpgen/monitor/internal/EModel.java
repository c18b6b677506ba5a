package dev.rtpgen.monitor.internal;

import dev.rtpgen.monitor.internal.loss.SpeechQuality;
import java.util.Locale;
import java.util.Optional;

/**
 * The narrowband E-model of ITU-T G.107 for one codec. All but loss and delay keep their defaults.
 * The variables have the Recommendation's names.
 *
 * @param ie the equipment impairment factor
 * @param bpl the packet-loss robustness factor
 */
public record EModel(double ie, double bpl) {
  private static final double NO = -61.1792;
  private static final double RO = 94.7688;
  private static final double IS = 1.4136;
  private static final double RLR = 2;
  private static final double TELR = 65;
  private static final double WEPL = 110;

  /** With the user's values, or else those of ITU-T G.113, appendix I. */
  public static Optional<EModel> of(String encoding, MonitorSettings settings) {
    if (settings.codecs.containsKey(encoding)) {
      return Optional.of(settings.codecs.get(encoding));
    }
    return Optional.ofNullable(
        switch (encoding.toUpperCase(Locale.ROOT)) {
          case "PCMU", "PCMA" -> new EModel(0, settings.concealment ? 25.1 : 4.3);
          case "G729" -> new EModel(11, 19);
          case "G723" -> new EModel(15, 16.1);
          case "GSM-EFR" -> new EModel(5, 10);
          default -> null;
        });
  }

  /** Rates {@code expected} packets, of which {@code bad} were not played, in so many runs. */
  public SpeechQuality rate(long expected, long bad, long runs, double mouthToEarMillis) {
    double p = (double) runs / (double) Math.max(1, expected - bad);
    double q = bad == 0 ? 1 : (double) Math.max(1, runs) / (double) bad;
    double burstR = Math.max(1, 1 / (p + q));
    double ppl = 100.0 * (double) bad / (double) expected;
    double withoutDelay = RO - IS - (ie + (95 - ie) * ppl / (ppl / burstR + bpl));
    double r = withoutDelay - id(mouthToEarMillis);
    return new SpeechQuality(Math.max(0, r), mos(withoutDelay - id(0)), mos(r));
  }

  /** The impairment by talker echo, listener echo and the delay itself. */
  private static double id(double t) {
    double terv = TELR - 40 * Math.log10((1 + t / 10) / (1 + t / 150)) + 6 * Math.exp(-0.3 * t * t);
    double talker = (-1.5 * (NO - RLR) - (80 + 2.5 * (terv - 14))) / 2;
    double idte = t < 1 ? 0 : (talker + Math.hypot(talker, 10) - 1) * (1 - Math.exp(-t));
    double listener = (RO - 10.5 * (WEPL + 7) * Math.pow(2 * t + 1, -0.25)) / 2;
    double idle = listener + Math.hypot(listener, 13);
    double x = Math.log(Math.max(1, t / 100)) / Math.log(2);
    return idte + idle + 25 * (knee(x) - 3 * knee(x / 3) + 2);
  }

  private static double knee(double x) {
    return Math.pow(1 + Math.pow(x, 6), 1.0 / 6);
  }

  private static double mos(double r) {
    return r < 0 ? 1 : Math.max(1, 1 + 0.035 * r + 7e-6 * r * (r - 60) * (100 - r));
  }
}
