package dev.rtpgen.core.sdp.spi;

import dev.rtpgen.core.View;
import dev.rtpgen.core.Violation;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.ToLongFunction;

/** Reads payloads by the layout that the negotiated parameters select. It belongs to one thread. */
public interface PayloadBody {
  /** The full name of the layout's struct. */
  String type();

  /** The struct's arguments, in order, with booleans as 0 and 1. */
  List<Long> arguments();

  /** Every violation, also that the payload cannot be framed. Offsets count from its start. */
  List<Violation> validate(ByteBuffer buffer, int offset, int length);

  /** How far a payload advances the timestamp; -1 if it cannot be framed or does not say. */
  long ticks(ByteBuffer buffer, int offset, int length);

  /**
   * The body for packets with, or without, the marker bit. It differs from this one only if the
   * layout takes {@code marker} as an argument.
   */
  default PayloadBody forMarker(boolean marker) {
    return this;
  }

  /** A body that reads unmarked packets, and whose {@link #forMarker} chooses. */
  static PayloadBody byMarker(PayloadBody unmarked, PayloadBody marked) {
    return new ViewBody.ByMarker(unmarked, marked);
  }

  /** A body over a generated view, with a function that reads a payload's ticks, or gives -1. */
  static <V extends View<?, ?>> PayloadBody of(
      String type, List<Long> arguments, V view, ToLongFunction<V> ticks) {
    return new ViewBody<>(type, List.copyOf(arguments), view, ticks);
  }
}
