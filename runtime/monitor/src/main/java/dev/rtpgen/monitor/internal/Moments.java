package dev.rtpgen.monitor.internal;

/** The range, mean and standard deviation of a series. */
public final class Moments {
  private long count;
  private double min = Double.POSITIVE_INFINITY;
  private double max = Double.NEGATIVE_INFINITY;
  private double sum;
  private double squares;

  void add(double value) {
    count++;
    min = value < min ? value : min;
    max = value > max ? value : max;
    sum += value;
    squares += value * value;
  }

  void add(Moments other) {
    count += other.count;
    min = Math.min(min, other.min);
    max = Math.max(max, other.max);
    sum += other.sum;
    squares += other.squares;
  }

  double range() {
    return max - min;
  }

  double meanAboveMin() {
    return sum / (double) count - min;
  }

  boolean isEmpty() {
    return count == 0;
  }

  long min() {
    return Fields.u32(min);
  }

  long max() {
    return Fields.u32(max);
  }

  long mean() {
    return Fields.u32(sum / (double) count);
  }

  long deviation() {
    double mean = sum / (double) count;
    return Fields.u32(Math.sqrt(Math.max(0, squares / (double) count - mean * mean)));
  }
}
