package dev.rtpgen.monitor.internal;

import java.time.Duration;
import java.util.OptionalDouble;

/** The public {@code Thresholds}, which describes these, as the packages beneath it see it. */
public interface MonitorSettings {
  int gmin();

  Duration lostAfter();

  Duration pcrAbsence();

  Duration pcrRepetition();

  Duration pcrDiscontinuity();

  Duration pcrAccuracy();

  Duration ptsRepetition();

  boolean concealment();

  OptionalDouble equipmentImpairment(String encoding);

  OptionalDouble packetLossRobustness(String encoding);
}
