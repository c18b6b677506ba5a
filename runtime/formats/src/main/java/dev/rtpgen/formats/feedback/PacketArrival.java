package dev.rtpgen.formats.feedback;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * When one packet arrived, as a {@link TransportFeedback} tells it.
 *
 * @param sequence its transport-wide sequence number
 * @param micros the time on the receiver's own clock, in microseconds
 */
public record PacketArrival(int sequence, long micros) {
  private static final int SEQUENCE_NUMBERS = 65536;
  private static final long REFERENCE_MICROS = 64_000;
  private static final long DELTA_MICROS = 250;

  /**
   * The packets that have an arrival time, in the order of their numbers. The others of the
   * feedback's range were not received. The work is linear in the feedback's bytes.
   *
   * @throws IllegalArgumentException if the chunks announce other deltas than it has, which never
   *     holds for a decoded one
   */
  public static List<PacketArrival> listOf(TransportFeedback feedback) {
    List<Integer> offsets = timedOffsets(feedback);
    List<ReceiveDelta> deltas =
        feedback.deltas().stream().flatMap(chunk -> chunk.values().stream()).toList();
    if (offsets.size() != deltas.size()) {
      throw new IllegalArgumentException(
          "the chunks announce " + offsets.size() + " deltas, but there are " + deltas.size());
    }
    List<PacketArrival> arrivals = new ArrayList<>();
    long micros = feedback.referenceTime() * REFERENCE_MICROS;
    for (int i = 0; i < deltas.size(); i++) {
      ReceiveDelta delta = deltas.get(i);
      micros += Objects.requireNonNullElse(delta.small(), delta.large()) * DELTA_MICROS;
      arrivals.add(
          new PacketArrival((feedback.baseSeq() + offsets.get(i)) % SEQUENCE_NUMBERS, micros));
    }
    return List.copyOf(arrivals);
  }

  /** How far each packet that has a delta lies after the first of the range. */
  private static List<Integer> timedOffsets(TransportFeedback feedback) {
    List<Integer> offsets = new ArrayList<>();
    int offset = 0;
    for (StatusChunk chunk : orEmpty(feedback.chunks())) {
      List<Long> symbols = symbols(chunk);
      if (chunk.runSymbol() != null && !hasDelta(chunk.runSymbol())) {
        offset += symbols.size();
        continue;
      }
      for (int i = 0; i < symbols.size() && offset < feedback.statusCount(); i++, offset++) {
        if (hasDelta(symbols.get(i))) {
          offsets.add(offset);
        }
      }
    }
    return offsets;
  }

  private static List<Long> symbols(StatusChunk chunk) {
    Integer symbol = chunk.runSymbol();
    Integer length = chunk.runLength();
    return symbol == null || length == null
        ? orEmpty(chunk.symbols())
        : Collections.nCopies(length, (long) symbol);
  }

  private static <T> List<T> orEmpty(@Nullable List<T> list) {
    return list == null ? List.of() : list;
  }

  private static boolean hasDelta(long symbol) {
    return symbol == 1 || symbol == 2;
  }
}
