package dev.rtpgen.formats.internal.protection;

import static dev.rtpgen.formats.internal.protection.Packets.HEADER_BYTES;

import dev.rtpgen.formats.ulpfec.UlpFecLevelView;
import dev.rtpgen.formats.ulpfec.UlpFecPayloadView;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Rebuilds one source's packets from parity (RFC 5109, section 9). Each level of a parity packet is
 * an equation over a stretch of its packets, which can be solved once only one of them is unknown.
 */
final class ParityDecoder {
  private static final int PACKETS = 256;
  private static final int BEHIND = 128;
  private static final int AHEAD = PACKETS - BEHIND - ParityEncoder.LONG_MASK;
  private static final int EQUATIONS = 64;
  private static final int LEVELS = 8;

  /** Room for the longest group of the largest packets, and for all places at jumbo size. */
  private static final int MAX_BYTES = 4 << 20;

  private static final long NONE = Long.MIN_VALUE;

  /** A packet whose header is known, and the first {@code known} bytes after it. */
  private static final class Packet {
    final HeaderSum header = new HeaderSum();
    long sequence = NONE;
    byte[] bytes = new byte[HEADER_BYTES];
    int known;
  }

  private static final class Equation {
    final HeaderSum header = new HeaderSum();
    boolean coversHeader;
    long base;

    /** The base is the lowest bit. */
    long members;

    int offset;
    int length;
    byte[] sum = new byte[0];
  }

  private final Consumer<String> dropped;
  private final Packet[] packets = new Packet[PACKETS];
  private final List<Equation> open = new ArrayList<>();
  private final List<Equation> spare = new ArrayList<>();
  private final FixedHeaderView header = new FixedHeaderView();
  private final FixedHeaderWriter rebuilt = new FixedHeaderWriter();
  private final UlpFecPayloadView parity = new UlpFecPayloadView();
  private long highest = NONE;
  private int heldBytes;

  ParityDecoder(Consumer<String> dropped) {
    this.dropped = dropped;
    Arrays.setAll(packets, unused -> new Packet());
  }

  void reset() {
    spare.addAll(open);
    open.clear();
    for (Packet packet : packets) {
      packet.sequence = NONE;
    }
    highest = NONE;
  }

  /** Remembers a whole RTP packet, and leaves its position alone. */
  void addPacket(ByteBuffer datagram) {
    long sequence =
        extend(header.wrap(datagram, datagram.position(), HEADER_BYTES).sequenceNumber());
    highest = Math.max(highest, sequence);
    if (sequence >= highest - BEHIND) {
      Packet packet = slot(sequence);
      packet.sequence = sequence;
      grow(packet, datagram.remaining() - HEADER_BYTES);
      packet.header.clear().add(header, packet.known);
      datagram.get(datagram.position(), packet.bytes, 0, datagram.remaining());
    }
    forgetOldest();
  }

  private void grow(Packet packet, int length) {
    if (packet.bytes.length < HEADER_BYTES + length) {
      heldBytes += HEADER_BYTES + length - packet.bytes.length;
      packet.bytes = Arrays.copyOf(packet.bytes, HEADER_BYTES + length);
    }
    packet.known = length;
  }

  private void forgetOldest() {
    for (int age = PACKETS - 1; age > 0 && heldBytes > MAX_BYTES; age--) {
      Packet packet = slot(highest - age);
      heldBytes -= packet.bytes.length - HEADER_BYTES;
      packet.bytes = packet.bytes.length == HEADER_BYTES ? packet.bytes : new byte[HEADER_BYTES];
      packet.sequence = NONE;
    }
  }

  /** Remembers a parity payload. */
  void addParity(ByteBuffer bytes, int start, int size) {
    if (!parity.tryWrap(bytes, start, size) || parity.levelsCount() == 0) {
      dropped.accept(size + " bytes of parity are not a header and whole levels");
      return;
    }
    long base = extend(parity.sequenceBase());
    if (base < highest - BEHIND || base >= highest + AHEAD) {
      dropped.accept("the parity from packet " + parity.sequenceBase() + " is far from the media");
      return;
    }
    forgetOldest();
    int bits = parity.longMask() ? ParityEncoder.LONG_MASK : ParityEncoder.SHORT_MASK;
    int offset = 0;
    for (int i = 0; i < Math.min(LEVELS, parity.levelsCount()); i++) {
      UlpFecLevelView level = parity.levels(i);
      Equation equation = newEquation();
      equation.header.clear().add(parity);
      equation.coversHeader = i == 0;
      equation.base = base;
      equation.members = Long.reverse(level.mask()) >>> (Long.SIZE - bits);
      equation.offset = offset;
      equation.length = level.paritySize();
      if (equation.sum.length < equation.length) {
        equation.sum = new byte[equation.length];
      }
      level.parityCopyTo(equation.sum, 0);
      offset += equation.length;
    }
  }

  private Equation newEquation() {
    if (open.size() == EQUATIONS) {
      spare.add(open.remove(0));
    }
    Equation equation = spare.isEmpty() ? new Equation() : spare.remove(spare.size() - 1);
    open.add(equation);
    return equation;
  }

  /** Hands over every packet that can be completed, also with the help of others that were. */
  void solve(long ssrc, Consumer<ByteBuffer> whole) {
    for (int i = 0; i < open.size(); i++) {
      Equation equation = open.get(i);
      long unknown = equation.base < highest - BEHIND ? 0 : unknown(equation);
      long sequence = equation.base + Long.numberOfTrailingZeros(unknown);
      if (unknown == 0) {
        spare.add(open.remove(i--));
      } else if (Long.bitCount(unknown) == 1 && continues(equation, find(sequence))) {
        spare.add(open.remove(i));
        i = -1;
        Packet packet = rebuild(equation, sequence);
        if (packet != null && packet.known == packet.header.length) {
          ByteBuffer datagram = ByteBuffer.wrap(packet.bytes, 0, HEADER_BYTES + packet.known);
          packet.header.copyTo(rebuilt).sequenceNumber(Math.floorMod(sequence, Packets.SEQUENCES));
          rebuilt.ssrc(ssrc).write(datagram, 0);
          whole.accept(datagram);
        }
      }
    }
  }

  private long unknown(Equation equation) {
    long unknown = 0;
    for (long left = equation.members; left != 0; left &= left - 1) {
      Packet packet = find(equation.base + Long.numberOfTrailingZeros(left));
      if (packet == null
          || packet.known < Math.min(packet.header.length, equation.offset + equation.length)) {
        unknown |= Long.lowestOneBit(left);
      }
    }
    return unknown;
  }

  /** A higher level is of no use before the lower ones. */
  private static boolean continues(Equation equation, @Nullable Packet packet) {
    return packet == null ? equation.coversHeader : packet.known >= equation.offset;
  }

  private @Nullable Packet rebuild(Equation equation, long sequence) {
    for (long left = equation.members; left != 0; left &= left - 1) {
      long member = equation.base + Long.numberOfTrailingZeros(left);
      if (member != sequence) {
        subtract(equation, slot(member));
      }
    }
    Packet partial = find(sequence);
    int length = (partial == null ? equation.header : partial.header).length;
    int used = Math.min(equation.length, length - equation.offset);
    for (int i = used; i < equation.length; i++) {
      // The sender padded a short packet with zeros, so anything else shows a wrong sum.
      if (equation.sum[i] != 0) {
        dropped.accept(
            "the parity for packet "
                + Math.floorMod(sequence, Packets.SEQUENCES)
                + " does not match the packets that arrived");
        return null;
      }
    }
    Packet packet = slot(sequence);
    if (partial == null) {
      packet.sequence = sequence;
      packet.header.clear().add(equation.header);
    }
    grow(packet, equation.offset + used);
    System.arraycopy(equation.sum, 0, packet.bytes, HEADER_BYTES + equation.offset, used);
    return packet;
  }

  private static void subtract(Equation equation, Packet packet) {
    equation.header.add(packet.header);
    int count = Math.min(equation.length, packet.known - equation.offset);
    for (int i = 0; i < count; i++) {
      equation.sum[i] ^= packet.bytes[HEADER_BYTES + equation.offset + i];
    }
  }

  private long extend(int sequence) {
    if (highest == NONE) {
      highest = sequence;
    }
    return highest + Packets.distance(highest, sequence);
  }

  private Packet slot(long sequence) {
    return packets[Math.floorMod(sequence, PACKETS)];
  }

  private @Nullable Packet find(long sequence) {
    return slot(sequence).sequence == sequence ? slot(sequence) : null;
  }
}
