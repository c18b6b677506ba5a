package dev.rtpgen.core.frames;

import dev.rtpgen.core.EncodeException;
import dev.rtpgen.core.frames.FrameCodec.Packing;
import dev.rtpgen.core.frames.Frames.Trait;
import dev.rtpgen.core.spi.Wire;
import java.nio.ByteBuffer;

/** Writes a run of units as payloads: together where they are small, in pieces where too large. */
final class PayloadCutter {
  /** The most units or pieces that are put in one packet. */
  static final int MAX_PIECES = 64;

  /** Pieces whose fields ignore the data are all alike, so the first ones show a wrong clause. */
  private static final int PLAIN_PIECES_CHECKED = 64;

  final int room;

  // For the next packet.
  long number = -1;
  long sequence;
  boolean key;

  // Of the packet that was written last.
  long timestamp;
  boolean marker;

  private final Frames frames;
  private final boolean hasLengths;
  private final PieceReader writers;
  private final PieceReader check;
  private final MiddlePacket middle = new MiddlePacket();

  /** Whether a line for a list of pieces also takes whole units, as in AV1. */
  private final boolean listsUnits;

  // What is left to send: the units from `at` to `end`, less `cut` bytes of the first one's data.
  private ByteBuffer source = ByteBuffer.allocate(0);
  private int at;
  private int end;
  private int cut;
  private long sourceTime;

  // The unit that is being cut: where its data starts, its bytes, and those of its first piece.
  private int dataStart;
  private int dataBytes;
  private int firstBytes;

  /** What the last packet of pieces took besides their data. */
  private int overhead;

  private long plainPieces;
  private long nextPacketTime = -1;

  /**
   * With {@code hasLengths}, each unit of a run follows its length. Otherwise a run is one unit.
   */
  PayloadCutter(Frames frames, int room, boolean hasLengths) {
    this.frames = frames;
    this.room = room;
    this.hasLengths = hasLengths;
    this.writers = frames.newReader();
    this.check = frames.newReader();
    this.listsUnits =
        frames.hasUnits() && frames.has(Trait.PIECE_LISTS) && frames.has(Trait.SENDS_PIECES);
  }

  void start(ByteBuffer units, int from, int to, long time) {
    source = units;
    at = from;
    end = to;
    sourceTime = time;
  }

  boolean isDone() {
    return at == end;
  }

  /** Writes the next payload at the target's position, which stays, and returns its size. */
  int write(ByteBuffer target) {
    int size = middle.size;
    if (size > 0 && dataBytes - cut > size) {
      cut += middle.write(source, dataStart + cut, target);
    } else {
      size = writeFields(target);
    }
    sequence++;
    return size;
  }

  private int writeFields(ByteBuffer target) {
    middle.forget();
    timestamp = sourceTime & 0xffffffffL;
    try {
      int size = cut == 0 ? writeUnits(target) : -1;
      size = size < 0 ? writePieces(target) : size;
      nextPacketTime = sourceTime & 0xffffffffL;
      return size;
    } catch (EncodeException refused) {
      at = end;
      cut = 0;
      throw refused;
    }
  }

  private int unitStart(int place) {
    return hasLengths ? place + Frames.LENGTH_BYTES : place;
  }

  private int unitLength(int place) {
    if (hasLengths) {
      return Wire.i32(source, place);
    }
    boolean divisible = frames.step > 1 && !frames.has(Trait.SENDS_PIECES);
    return divisible
        ? Math.min(end - place, Math.max(1, room / frames.step) * frames.step)
        : end - place;
  }

  /** Writes as many whole units as fit. Returns the size, or -1 if the first must be cut. */
  private int writeUnits(ByteBuffer target) {
    boolean lists = frames.has(Trait.SENDS_SEVERAL) || listsUnits;
    Packing together = frames.has(Trait.SENDS_SEVERAL) ? Packing.SEVERAL : Packing.PIECE;
    int most = lists ? MAX_PIECES : 1;
    int count = 0;
    for (int place = at, data = 0; place < end && count < most; count++) {
      int length = unitLength(place);
      data += length - frames.headerBytes;
      if (data > room || data < 0) {
        break;
      }
      place = unitStart(place) + length;
    }
    for (; count > 1; count--) {
      try {
        int size = tryUnits(together, count, target);
        if (size >= 0) {
          return size;
        }
      } catch (EncodeException tooMany) {
        // A count or a length has outgrown its field. A unit's own fault shows once it is alone.
      }
    }
    if (count == 1 && frames.has(Trait.SENDS_WHOLE)) {
      return tryUnits(Packing.WHOLE, 1, target);
    }
    boolean asPiece = frames.has(Trait.OPTIONAL_LIST) && frames.has(Trait.SENDS_PIECES);
    boolean asList = count == 1 && frames.has(Trait.SENDS_SEVERAL) && !asPiece;
    return asList ? tryUnits(Packing.SEVERAL, 1, target) : -1;
  }

  private int tryUnits(Packing packing, int count, ByteBuffer target) {
    int after = at;
    for (int i = 0; i < count; i++) {
      after = unitStart(after) + unitLength(after);
    }
    FrameCodec codec = startPacket(true, after);
    codec.pieceCount = 1;
    for (int i = 0, place = at; i < count; i++) {
      int length = unitLength(place);
      Piece unit = codec.addUnit(source, unitStart(place), length);
      FrameCodec.place(unit, true, true, 0, unit.length, (long) i * frames.ticks());
      unit.key = key;
      place = unitStart(place) + length;
    }
    int size = codec.write(packing, count, target, room);
    if (size > room) {
      return -1;
    } else if (!readsBack(codec, target, size)) {
      if (count > 1) {
        return -1;
      }
      String first = Integer.toHexString(Wire.u8(source, unitStart(at)));
      throw refusal(unitText() + " that starts with 0x" + first + " is not valid in this format");
    }
    finishUnits(count, after);
    return size;
  }

  /**
   * Whether a receiver finds in a payload what was put there. Data is copied unread, so it could
   * break a rule or look like another kind of packet, and a {@code send} clause could be wrong.
   */
  private boolean readsBack(FrameCodec written, ByteBuffer target, int size) {
    boolean same = check.read(target, target.position(), size, marker) == written.count;
    for (int i = 0; same && i < written.count; i++) {
      Piece meant = written.piece(i);
      Piece read = check.piece(i);
      same =
          read.length == meant.length
              && (read.header == meant.header || !meant.first)
              && (read.first == meant.first || !frames.has(Trait.FIRST_FLAGS))
              && (read.last == meant.last || !frames.has(Trait.LAST_FLAGS))
              && (read.position == meant.position || !frames.has(Trait.POSITIONS))
              && (read.total == meant.total || read.total == 0);
    }
    return same;
  }

  private int writePieces(ByteBuffer target) {
    if (!frames.has(Trait.SENDS_PIECES)) {
      throw doesNotFit("with these SDP parameters the format cannot cut it into pieces");
    }
    dataStart = unitStart(at) + frames.headerBytes;
    dataBytes = unitLength(at) - frames.headerBytes;
    // Only the layout knows the size of its headers: guess, and take off what is too much.
    int budget = (cut == 0 && dataBytes <= room) || listsPieces() ? room : room - overhead;
    if (cut > 0 && frames.has(Trait.COUNTS_PIECES)) {
      budget = firstBytes;
    }
    while (true) {
      FrameCodec codec = piecesWithin(budget);
      Piece last = codec.piece(codec.count - 1);
      int data = (int) last.position + last.length - cut;
      int size = codec.write(Packing.PIECE, codec.count, target, room);
      if (size <= room) {
        finishPieces(codec, target, size, data);
        return size;
      } else if (dataBytes == 0 || (cut > 0 && frames.has(Trait.COUNTS_PIECES))) {
        throw doesNotFit("neither does one of its pieces");
      }
      // Without its last piece, a packet may save more than that piece's data.
      budget = data - (codec.count > 1 ? Math.min(size - room, last.length) : size - room);
    }
  }

  private boolean listsPieces() {
    return frames.has(Trait.PIECE_LISTS) && frames.has(Trait.POSITIONS);
  }

  /** Starts a packet with the next pieces, which have at most so many bytes of data. */
  private FrameCodec piecesWithin(int budget) {
    int most = listsPieces() ? MAX_PIECES : 1;
    int stop = cut;
    int count = 0;
    do {
      stop += pieceLength(stop, cut + budget - stop);
    } while (++count < most && pieceLength(stop, cut + budget - stop) > 0);
    if (stop == cut && dataBytes > 0) {
      throw doesNotFit("neither does its smallest piece");
    }
    FrameCodec codec = startPacket(stop == dataBytes, dataStart + dataBytes);
    if (frames.has(Trait.COUNTS_PIECES)) {
      firstBytes = cut == 0 ? stop : firstBytes;
      codec.pieceCount = dataBytes == 0 ? 1 : (dataBytes - 1) / firstBytes + 1;
    }
    long header = Wire.unsigned(source, unitStart(at), frames.headerBytes);
    for (int from = cut; codec.count < count; ) {
      int length = pieceLength(from, cut + budget - from);
      Piece piece = codec.add(source, dataStart + from, length, header);
      FrameCodec.place(piece, from == 0, from + length == dataBytes, from, dataBytes, 0);
      piece.key = key;
      from += length;
    }
    return codec;
  }

  private void finishPieces(FrameCodec codec, ByteBuffer target, int size, int data) {
    boolean isChecked = !frames.has(Trait.PLAIN_PIECES) || plainPieces++ < PLAIN_PIECES_CHECKED;
    if (isChecked && !readsBack(codec, target, size)) {
      throw refusal(
          unitText()
              + " cannot be sent: a receiver would refuse or misread its piece at byte "
              + cut
              + ". Check the frame's bytes, and the send clauses of the schema's piece line");
    }
    overhead = size - data;
    boolean isMiddle = cut > 0 && cut + data < dataBytes;
    if (isMiddle && frames.has(Trait.PLAIN_PIECES) && frames.has(Trait.MARKER_ENDS)) {
      middle.remember(target, target.position(), size, data);
    }
    cut += data;
    if (cut == dataBytes) {
      finishUnits(1, dataStart + dataBytes);
    }
  }

  private int pieceLength(int from, int budget) {
    int rest = dataBytes - from;
    if (frames.rowBytes > 0) {
      rest = Math.min(rest, frames.rowBytes - from % frames.rowBytes);
    }
    return rest <= budget
        ? rest
        : Math.max(0, frames.step == 1 ? budget : budget - budget % frames.step);
  }

  private FrameCodec startPacket(boolean endsUnit, int unitEnd) {
    marker =
        frames.has(Trait.MARKER_ENDS)
            ? endsUnit && (unitEnd == end || !frames.hasUnits())
            : frames.ticks() > 0 && nextPacketTime >= 0 && timestamp != nextPacketTime;
    FrameCodec codec = writers.emptyCodec(marker);
    codec.sequence = sequence;
    codec.number = number;
    return codec;
  }

  private void finishUnits(int count, int after) {
    at = after;
    cut = 0;
    sourceTime += (long) count * frames.ticks();
  }

  private String unitText() {
    return (frames.hasUnits() ? "a unit of " : "a frame of ") + unitLength(at) + " bytes";
  }

  private EncodeException doesNotFit(String and) {
    return refusal(unitText() + " does not fit in a payload of " + room + " bytes, and " + and);
  }

  static EncodeException refusal(String reason) {
    return new EncodeException("", reason);
  }
}
