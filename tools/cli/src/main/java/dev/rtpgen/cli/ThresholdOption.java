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

  /** For picocli. */
  public ThresholdOption() {}

  /** The defaults, with the changes that were given. */
  public Thresholds thresholds() {
    Thresholds thresholds = Thresholds.DEFAULT;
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
