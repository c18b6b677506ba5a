package dev.rtpgen.analysis;

import dev.rtpgen.analysis.packet.Datagram;
import java.io.IOException;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * Puts what a {@link PacketListener} sees back in the order of the capture. A stream's first packet
 * is only recognized by a later one, so some packets are held back.
 *
 * @param <T> what is kept of a packet
 */
public final class FrameOrder<T> {
  private static final int MAX_HELD = 1024;
  private static final int MAX_HELD_BYTES = 256 * 1024;

  /**
   * Takes the packets in order.
   *
   * @param <T> what is kept of a packet
   */
  public interface Receiver<T> {
    /** Takes the next one. */
    void accept(T packet) throws IOException;
  }

  /** One frame can complete several packets, which keep their order by {@code number}. */
  private record Held<T>(long frame, long number, int size, T packet) {}

  private final PriorityQueue<Held<T>> held =
      new PriorityQueue<>(
          Comparator.<Held<T>>comparingLong(Held::frame).thenComparingLong(Held::number));
  private final Receiver<T> receiver;
  private long added;
  private int heldBytes;

  public FrameOrder(Receiver<T> receiver) {
    this.receiver = receiver;
  }

  public void add(Datagram datagram, T packet) throws IOException {
    held.add(new Held<>(datagram.frame(), added++, datagram.size(), packet));
    heldBytes += datagram.size();
    while (held.size() > MAX_HELD || heldBytes > MAX_HELD_BYTES) {
      release();
    }
  }

  public void flush() throws IOException {
    while (!held.isEmpty()) {
      release();
    }
  }

  private void release() throws IOException {
    Held<T> earliest = held.remove();
    heldBytes -= earliest.size;
    receiver.accept(earliest.packet);
  }
}
