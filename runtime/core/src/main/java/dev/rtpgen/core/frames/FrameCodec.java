package dev.rtpgen.core.frames;

import dev.rtpgen.core.DecodeException;
import dev.rtpgen.core.View;
import dev.rtpgen.core.Violation;
import dev.rtpgen.core.Writer;
import dev.rtpgen.core.spi.Wire;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the pieces in one payload, and writes pieces as one payload. This is all that is particular
 * to a format; {@link FramePacketizer} and {@link FrameDepacketizer} do the rest.
 *
 * <p>Only generated classes and the schema interpreter extend this one.
 */
public abstract class FrameCodec {
  /** The kinds of packet. */
  public enum Packing {
    /** One whole unit. */
    WHOLE,
    /** Several whole units. */
    SEVERAL,
    /** Part of a unit. */
    PIECE
  }

  /** The extended sequence number of the packet that is being written. */
  protected long sequence;

  /** How many frames were given to the packetizer before the one that is being written. */
  protected long number;

  /** Into how many pieces the unit that is being written is cut. */
  protected long pieceCount;

  int headerBytes;
  int count;

  // Why the last payload could not be decoded. A view is asked only on demand, since that
  // allocates.
  private @Nullable View<?, ?> failedView;
  private @Nullable DecodeException fault;

  private Piece[] pieces = {};

  /** For generated classes. */
  protected FrameCodec() {}

  /** Adds the pieces of a payload. Returns false if it is invalid, or of a kind not declared. */
  protected abstract boolean read(ByteBuffer payload, int offset, int length);

  /**
   * Returns the size of a payload of the pieces. If that is at most {@code room}, writes the
   * payload at the target's position, which stays.
   */
  protected abstract int write(Packing packing, int count, ByteBuffer target, int room);

  /** One of the pieces that have been read, or are to be written. */
  protected final Piece piece(int index) {
    return pieces[index];
  }

  /** Adds a whole unit whose header is apart from its data. */
  protected final Piece add(ByteBuffer data, int offset, int length, long header) {
    Piece piece = spare();
    piece.set(data, offset, length, header);
    count++;
    return piece;
  }

  /** Adds a whole unit that starts with its header. The length is negative if the header is cut. */
  protected final Piece addUnit(ByteBuffer unit, int offset, int length) {
    long header = length < headerBytes ? 0 : Wire.unsigned(unit, offset, headerBytes);
    return add(unit, offset + headerBytes, length - headerBytes, header);
  }

  /** A buffer for the next piece, where its data must be copied to a byte boundary. */
  protected final ByteBuffer aligned(int length) {
    Piece piece = spare();
    if (piece.aligned.capacity() < length) {
      piece.aligned = ByteBuffer.allocate(2 * length);
    }
    return piece.aligned;
  }

  private Piece spare() {
    if (count == pieces.length) {
      pieces = Arrays.copyOf(pieces, 2 * count + 1);
      for (int i = count; i < pieces.length; i++) {
        pieces[i] = new Piece();
      }
    }
    return pieces[count];
  }

  /** Says where in its unit, and when, a piece belongs. */
  protected static void place(
      Piece piece, boolean first, boolean last, long position, long total, long time) {
    piece.first = first;
    piece.last = last;
    piece.position = position;
    piece.total = total;
    piece.time = time;
  }

  /** Says what the piece that was added last means for its frame, or takes it away again. */
  protected final void classify(
      Piece piece, boolean key, boolean begins, boolean leads, boolean skip) {
    piece.key = key;
    piece.begins = begins;
    piece.leads = leads;
    if (skip) {
      count--;
    }
  }

  /** Whether a view can be wrapped over a payload, and finds no error in it. */
  protected final boolean accepts(View<?, ?> view, ByteBuffer payload, int offset, int length) {
    failedView = view.tryWrap(payload, offset, length) ? null : view;
    return failedView == null && hasNoError(view.validate());
  }

  /** Notes why a payload could not be decoded, and returns false. */
  protected final boolean refuse(DecodeException why) {
    fault = why;
    return false;
  }

  /** The byte at which the last payload could no longer be decoded; 0 if it could. */
  final int faultOffset() {
    DecodeException why = failedView == null ? fault : failedView.wrapError();
    return why == null ? 0 : why.offset();
  }

  final void clear() {
    count = 0;
    failedView = null;
    fault = null;
  }

  /** Whether all the violations are warnings. */
  protected static boolean hasNoError(List<Violation> violations) {
    for (int i = 0; i < violations.size(); i++) {
      if (violations.get(i).isError()) {
        return false;
      }
    }
    return true;
  }

  /** Does for a writer what {@link #write} promises. */
  protected static int emit(Writer<?> writer, ByteBuffer target, int room) {
    int size = writer.wireSize();
    return size > room ? size : writer.write(target, target.position());
  }

  /** Does what {@link #write} promises, where the payload is the unit itself. */
  protected final int emitUnit(ByteBuffer target, int room) {
    Piece unit = pieces[0];
    int size = headerBytes + unit.length;
    if (size <= room) {
      target.put(target.position(), unit.buffer, unit.offset - headerBytes, size);
    }
    return size;
  }
}
