package dev.rtpgen.monitor.internal.ts;

import org.jspecify.annotations.Nullable;

/** What is remembered of one PID. */
final class PidState {
  static final int COUNTER_VALUES = 16;

  final int number;
  final TsCounts counts = new TsCounts();

  /** The last continuity counter, or -1. */
  int counter = -1;

  /** A checksum of the last payload, which tells a duplicate from fifteen lost packets. */
  long checksum;

  boolean wasDuplicated;
  boolean isAudioOrVideo;
  TsClocks.@Nullable Series pcr;
  TsClocks.@Nullable Series pts;
  @Nullable PcrRegression line;

  PidState(int number) {
    this.number = number;
  }

  /** Only a packet with a payload advances the counter. */
  int expected(boolean hasPayload) {
    return hasPayload ? (counter + 1) % COUNTER_VALUES : counter;
  }
}
