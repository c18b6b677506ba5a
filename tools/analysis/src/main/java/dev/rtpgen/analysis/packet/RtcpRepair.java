package dev.rtpgen.analysis.packet;

import dev.rtpgen.analysis.headers.RtcpStartView;
import dev.rtpgen.analysis.headers.RtcpStartWriter;
import dev.rtpgen.core.Bytes;
import dev.rtpgen.core.Severity;
import dev.rtpgen.core.Violation;
import dev.rtpgen.core.spi.Messages;
import dev.rtpgen.rtp.RtcpPacketView;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What can be read of a faulty RTCP compound.
 *
 * @param bytes the compound with small faults put right, and unreadable packets left out
 * @param faults what was wrong; empty if nothing could be put right
 */
public record RtcpRepair(Bytes bytes, List<Violation> faults) {
  private static final int SOURCE_DESCRIPTION = 202;
  private static final int WORD = 4;

  /** Goes through a compound one packet at a time. */
  public static RtcpRepair of(byte[] compound, RtcpPacketView view) {
    ByteArrayOutputStream kept = new ByteArrayOutputStream();
    List<Violation> faults = new ArrayList<>();
    RtcpStartView start = new RtcpStartView();
    for (int at = 0, index = 0; at < compound.length; at += (int) start.packetSize(), index++) {
      String field = "packets[" + index + "]";
      int left = compound.length - at;
      if (!start.tryWrap(compound, at, left < 2 * WORD ? Math.min(left, WORD) : left)
          || start.version() != 2) {
        faults.add(fault(field, at, "the last " + left + " bytes are no RTCP packet", "6.1"));
        break;
      } else if (start.packetSize() > left) {
        String claim = "its length field says " + start.packetSize() + " bytes, but only ";
        faults.add(fault(field, at, claim + left + " are left in the datagram", "6.1"));
        break;
      }
      byte[] packet = Arrays.copyOfRange(compound, at, at + (int) start.packetSize());
      byte[] unpadded = rewritten(packet, start, 0);
      byte[] terminated = rewritten(packet, start, 1);
      boolean valid = isValid(packet, view);
      if (!valid && start.hasPadding() && isValid(unpadded, view)) {
        faults.add(
            fault(field, at, "the padding bit is set, but the packet has no padding", "6.4.1"));
        packet = unpadded;
      } else if (!valid && start.packetType() == SOURCE_DESCRIPTION && isValid(terminated, view)) {
        faults.add(fault(field, at, "the SDES items do not end with a zero byte", "6.5"));
        packet = terminated;
      } else if (!view.tryWrap(packet)) {
        faults.add(fault(field, at, Messages.unframed(view.wrapError()).message(), "6.1"));
        continue;
      }
      kept.writeBytes(packet);
    }
    return new RtcpRepair(Bytes.of(kept.toByteArray()), faults);
  }

  /** The packet without its padding bit, and with words of zeros added. */
  private static byte[] rewritten(byte[] packet, RtcpStartView start, int words) {
    byte[] changed = Arrays.copyOf(packet, packet.length + words * WORD);
    new RtcpStartWriter()
        .version(start.version())
        .subtype(start.subtype())
        .packetType(start.packetType())
        .length(start.length() + words)
        .write(changed, 0);
    return changed;
  }

  private static boolean isValid(byte[] packet, RtcpPacketView view) {
    return view.tryWrap(packet) && view.validate().stream().noneMatch(Violation::isError);
  }

  private static Violation fault(String field, int at, String message, String section) {
    return new Violation(Severity.ERROR, field, at, message, "RFC 3550, section " + section);
  }
}
