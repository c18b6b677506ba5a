package dev.rtpgen.capture;

import dev.rtpgen.capture.internal.BlockOptionView;
import dev.rtpgen.capture.internal.InterfaceDescriptionView;
import dev.rtpgen.capture.internal.TimeOffsetView;
import dev.rtpgen.capture.internal.TimeResolutionView;

/** What a pcapng file says of one network interface: its link type and its clock. */
record PcapngInterface(int linkType, long snapLength, long ticksPerSecond, long offsetSeconds) {
  private static final int END_OF_OPTIONS = 0;
  private static final int IF_TSRESOL = 9;
  private static final int IF_TSOFFSET = 14;
  private static final long NANOS = 1_000_000_000;

  /** Reads the body of an interface description block, which lies at a position of the file. */
  static PcapngInterface read(byte[] bytes, int offset, int size, boolean little, long position)
      throws CaptureException {
    InterfaceDescriptionView description =
        new InterfaceDescriptionView(little).wrap(bytes, offset, size);
    BlockOptionView option = new BlockOptionView(little);
    long ticksPerSecond = 1_000_000;
    long offsetSeconds = 0;
    int end = offset + size;
    for (int at = offset + description.wireSize(); at < end; at += option.wireSize()) {
      int code = option.wrap(bytes, at, end - at).code();
      if (code == END_OF_OPTIONS) {
        break;
      } else if (code == IF_TSRESOL) {
        ticksPerSecond = ticksPerSecond(new TimeResolutionView().wrap(option.value()), position);
      } else if (code == IF_TSOFFSET) {
        offsetSeconds = new TimeOffsetView(little).wrap(option.value()).seconds();
      }
    }
    return new PcapngInterface(
        description.linkType(), description.snapLength(), ticksPerSecond, offsetSeconds);
  }

  /** The time since 1970 of an unsigned count of ticks. */
  long nanos(long ticks) {
    long seconds = ticks >= 0 ? ticks / ticksPerSecond : Long.divideUnsigned(ticks, ticksPerSecond);
    long rest = ticks - seconds * ticksPerSecond;
    long fraction =
        ticksPerSecond <= Long.MAX_VALUE / NANOS
            ? rest * NANOS / ticksPerSecond
            : (long) (rest / ((double) ticksPerSecond / NANOS));
    return (seconds + offsetSeconds) * NANOS + fraction;
  }

  private static long ticksPerSecond(TimeResolutionView resolution, long position)
      throws CaptureException {
    int base = resolution.binary() ? 2 : 10;
    long ticks = 1;
    for (int i = 0; i < resolution.exponent(); i++) {
      if (ticks > Long.MAX_VALUE / base) {
        throw CaptureException.at(
            position,
            "a time resolution of " + base + "^-" + resolution.exponent() + " s is too fine");
      }
      ticks *= base;
    }
    return ticks;
  }
}
