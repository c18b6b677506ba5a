package dev.rtpgen.monitor.internal.ts;

/** The least-squares line through a PID's PCRs, against their packets' places in the stream. */
final class PcrRegression {
  private static final int POINTS_TO_JUDGE = 8;

  /** A program's clock may drift against the multiplex, so a line is not kept for long. */
  private static final int MOST_POINTS = 256;

  /** So many misses in a row mean that the rate has changed. */
  private static final int MOST_MISSES = 3;

  long interruptions = -1;

  private long firstPlace;
  private long time;
  private int points;
  private int misses;
  private double meanPlace;
  private double meanTime;
  private double placeSquares;
  private double products;

  void restart(long place, long interruptionsSoFar) {
    interruptions = interruptionsSoFar;
    firstPlace = place;
    time = 0;
    points = 1;
    misses = 0;
    meanPlace = 0;
    meanTime = 0;
    placeSquares = 0;
    products = 0;
  }

  /** Takes a PCR that is {@code step} after the last one. A miss does not move the line. */
  boolean fits(long place, long step, double tolerance) {
    time += step;
    double x = (double) (place - firstPlace);
    double y = (double) time;
    boolean fits =
        points < POINTS_TO_JUDGE
            || Math.abs(y - meanTime - (x - meanPlace) * products / placeSquares) <= tolerance;
    misses = fits ? 0 : misses + 1;
    if (misses == MOST_MISSES || (fits && points == MOST_POINTS)) {
      restart(place, interruptions);
    } else if (fits) {
      double fromMean = x - meanPlace;
      points++;
      meanPlace += fromMean / points;
      meanTime += (y - meanTime) / points;
      placeSquares += fromMean * (x - meanPlace);
      products += fromMean * (y - meanTime);
    }
    return fits;
  }
}
