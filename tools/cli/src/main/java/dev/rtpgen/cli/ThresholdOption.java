package dev.rtpgen.cli;

import dev.rtpgen.monitor.Thresholds;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Option;

/** {@code --threshold NAME=VALUE}. */
public final class ThresholdOption {
  private static final String TIMES =
      "lost-after, pcr-absence, pcr-repetition, pcr-discontinuity, pcr-accuracy and pts-repetition";

  @Option(
      names = "--threshold",
      paramLabel = "NAME=VALUE",
      description = "Set a limit for measuring: gmin in packets; " + TIMES + " in ms.")
  private Map<String, String> given = new LinkedHashMap<>();

  @Option(
      names = "--codec-impairment",
      paramLabel = "NAME=IE,BPL",
      description = "Estimate MOS for a codec with these E-model values, such as AMR=5,10.")
  private Map<String, String> impairments = new LinkedHashMap<>();

  @Option(
      names = "--no-concealment",
      description = "Estimate MOS for a receiver that does not conceal lost packets.")
  private boolean noConcealment;

  /** For picocli. */
  public ThresholdOption() {}

  /** The defaults, with the changes that were given. */
  public Thresholds thresholds() {
    return thresholds(Thresholds.DEFAULT);
  }

  /** Other defaults, with the changes that were given. */
  public Thresholds thresholds(Thresholds defaults) {
    Thresholds thresholds = noConcealment ? defaults.withConcealment(false) : defaults;
    for (Map.Entry<String, String> codec : impairments.entrySet()) {
      String[] values = codec.getValue().split(",", 2);
      try {
        thresholds =
            thresholds.withCodecImpairment(
                codec.getKey(),
                Double.parseDouble(values[0]),
                Double.parseDouble(values.length == 2 ? values[1] : ""));
      } catch (IllegalArgumentException e) {
        String reason =
            e instanceof NumberFormatException
                ? "give two numbers, as in AMR=5,10"
                : e.getMessage();
        throw CommandFailure.usage("--codec-impairment " + codec + ": " + reason);
      }
    }
    for (Map.Entry<String, String> change : given.entrySet()) {
      try {
        thresholds = with(thresholds, change.getKey(), change.getValue());
      } catch (NumberFormatException e) {
        String wanted = change.getKey().equals("gmin") ? "a whole number" : "a number of ms";
        throw CommandFailure.usage("--threshold " + change + ": the value is not " + wanted);
      } catch (IllegalArgumentException e) {
        throw CommandFailure.usage("--threshold " + change + ": " + e.getMessage());
      }
    }
    return thresholds;
  }

  private static Thresholds with(Thresholds old, String name, String value) {
    return switch (name) {
      case "gmin" -> old.withGmin(Integer.parseInt(value));
      case "lost-after" -> old.withLostAfter(millis(value));
      case "pcr-absence" -> old.withPcrAbsence(millis(value));
      case "pcr-repetition" -> old.withPcrRepetition(millis(value));
      case "pcr-discontinuity" -> old.withPcrDiscontinuity(millis(value));
      case "pcr-accuracy" -> old.withPcrAccuracy(millis(value));
      case "pts-repetition" -> old.withPtsRepetition(millis(value));
      default -> throw new IllegalArgumentException("the names are gmin, " + TIMES);
    };
  }

  private static Duration millis(String value) {
    return Duration.ofNanos(Math.round(new BigDecimal(value).doubleValue() * 1e6));
  }
}
