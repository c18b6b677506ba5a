package dev.rtpgen.generator.agreement;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** Seeded choices. */
final class Dice {
  private final Random random;

  Dice(long seed) {
    // Random's sequence is specified, but starts alike for neighbouring seeds.
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  int between(int low, int high) {
    return low + below(high - low + 1);
  }

  long anyLong() {
    return random.nextLong();
  }

  boolean percent(int chance) {
    return below(100) < chance;
  }

  <T> T pick(List<T> options) {
    return options.get(below(options.size()));
  }

  String word(String... options) {
    return options[below(options.length)];
  }

  long number(long... options) {
    return options[below(options.length)];
  }
}
