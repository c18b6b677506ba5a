package dev.rtpgen.monitor.internal.source;

import dev.rtpgen.monitor.internal.XrFields;

/** The range, mean and standard deviation of a series. */
public final class RunningStatistics {
  private long count;
  private double min = Double.POSITIVE_INFINITY;
  private double max = Double.NEGATIVE_INFINITY;
  private double sum;
  private double squares;

  public void add(double value) {
    count++;
    min = value < min ? value : min;
    max = value > max ? value : max;
    sum += value;
    squares += value * value;
  }

  public void add(RunningStatistics other) {
    count += other.count;
    min = Math.min(min, other.min);
    max = Math.max(max, other.max);
    sum += other.sum;
    squares += other.squares;
  }

  public double range() {
    return max - min;
  }

  public double meanAboveMin() {
    return sum / (double) count - min;
  }

  public boolean isEmpty() {
    return count == 0;
  }

  public long min() {
    return XrFields.u32(Math.round(min));
  }

  public long max() {
    return XrFields.u32(Math.round(max));
  }

  public long mean() {
    return XrFields.u32(Math.round(sum / (double) count));
  }

  public long deviation() {
    double mean = sum / (double) count;
    return XrFields.u32(Math.round(Math.sqrt(Math.max(0, squares / (double) count - mean * mean))));
  }
}
