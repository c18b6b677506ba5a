package dev.rtpgen.monitor.internal;

import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;

/** The public {@code Thresholds}, which describes these, as the packages beneath it see it. */
public abstract class MonitorSettings {
  /** The user's values for the E-model. */
  protected final Map<String, EModel> codecs = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  protected boolean concealment = true;

  public abstract int gmin();

  public abstract Duration lostAfter();

  public abstract Duration pcrAbsence();

  public abstract Duration pcrRepetition();

  public abstract Duration pcrDiscontinuity();

  public abstract Duration pcrAccuracy();

  public abstract Duration ptsRepetition();
}
