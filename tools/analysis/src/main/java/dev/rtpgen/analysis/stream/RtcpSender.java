package dev.rtpgen.analysis.stream;

import dev.rtpgen.analysis.packet.Datagram;
import dev.rtpgen.analysis.packet.MemoryBudget;
import dev.rtpgen.analysis.packet.SourceKey;
import dev.rtpgen.analysis.packet.ViolationLog;
import dev.rtpgen.capture.Flow;
import dev.rtpgen.rtp.ExtendedReportView;
import dev.rtpgen.rtp.ReceiverReportView;
import dev.rtpgen.rtp.ReceptionReportView;
import dev.rtpgen.rtp.RtcpCompoundView;
import dev.rtpgen.rtp.RtcpPacketView;
import dev.rtpgen.rtp.SdesChunkView;
import dev.rtpgen.rtp.SdesCnameView;
import dev.rtpgen.rtp.SenderReportView;
import dev.rtpgen.rtp.SourceDescriptionView;
import dev.rtpgen.rtp.XrBlockView;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What one SSRC has sent as RTCP on one flow. */
public final class RtcpSender {
  private static final int FIRST_NAMED_TYPE = 200;
  private static final List<String> TYPE_NAMES =
      List.of("SR", "RR", "SDES", "BYE", "APP", "RTPFB", "PSFB", "XR");
  private static final int ENTRY_BYTES = 128;

  /** The XR blocks of one type: how many there were, and those of the last datagram with any. */
  public static final class Blocks {
    public final int blockType;
    public final List<byte[]> latest = new ArrayList<>(1);
    public long count;
    public long latestFrame;

    private Blocks(int blockType) {
      this.blockType = blockType;
    }
  }

  /** The counts of a sender report. */
  public record Sent(long packets, long bytes) {}

  private final SourceKey source;
  private final MemoryBudget budget;
  private final ViolationLog violations;
  private final Map<String, Long> packetTypes = new LinkedHashMap<>();
  private final Map<Integer, Blocks> xrBlocks = new TreeMap<>();
  private final Map<Long, Integer> reportedLoss = new LinkedHashMap<>();
  private final SrtpKeys keys;
  private @Nullable Sent sent;
  private @Nullable String cname;
  private long datagrams;
  private boolean encrypted;

  RtcpSender(SourceKey source, StreamContext context) {
    this.source = source;
    budget = context.details();
    violations = new ViolationLog(budget);
    keys = new SrtpKeys(source, context, true);
  }

  /** Counts a datagram, and gives it in the clear; null if it is cut or no key opens it. */
  public @Nullable Datagram open(Datagram datagram, boolean isEncrypted) {
    datagrams++;
    encrypted |= isEncrypted;
    return isEncrypted ? keys.decrypt(datagram) : datagram.isCut() ? null : datagram;
  }

  public void end() {
    // A key that fits nothing is said once, of the stream.
    if (keys.hasDecrypted()) {
      keys.warn(violations);
    }
  }

  public void read(Datagram datagram, RtcpCompoundView compound) {
    for (int i = 0; i < compound.packetsCount(); i++) {
      RtcpPacketView packet = compound.packets(i);
      packetTypes.merge(typeName(packet.packetType()), 1L, Long::sum);
      Object member = packet.member();
      if (member instanceof SenderReportView report) {
        sent = new Sent(report.packetCount(), report.octetCount());
        for (int block = 0; block < report.reportsCount(); block++) {
          keep(report.reports(block));
        }
      } else if (member instanceof ReceiverReportView report) {
        for (int block = 0; block < report.reportsCount(); block++) {
          keep(report.reports(block));
        }
      } else if (member instanceof SourceDescriptionView description) {
        for (int chunk = 0; chunk < description.chunksCount(); chunk++) {
          readCname(description.chunks(chunk));
        }
      } else if (member instanceof ExtendedReportView report) {
        for (int block = 0; block < report.blocksCount(); block++) {
          keep(datagram, report.blocks(block));
        }
      }
    }
  }

  private void readCname(SdesChunkView chunk) {
    for (int i = 0; i < chunk.itemsCount() && chunk.ssrc() == ssrc(); i++) {
      if (chunk.items(i).member() instanceof SdesCnameView item) {
        cname = item.text();
      }
    }
  }

  private void keep(ReceptionReportView block) {
    if (reportedLoss.containsKey(block.ssrc()) || budget.take(ENTRY_BYTES)) {
      reportedLoss.put(block.ssrc(), block.cumulativeLost());
    }
  }

  private void keep(Datagram datagram, XrBlockView block) {
    if (!xrBlocks.containsKey(block.blockType()) && !budget.take(ENTRY_BYTES)) {
      return;
    }
    Blocks blocks = xrBlocks.computeIfAbsent(block.blockType(), Blocks::new);
    blocks.count++;
    if (blocks.latestFrame != datagram.frame()) {
      blocks.latestFrame = datagram.frame();
      blocks.latest.forEach(old -> budget.take(-(long) old.length - ENTRY_BYTES));
      blocks.latest.clear();
    }
    if (budget.take((long) block.wireSize() + ENTRY_BYTES)) {
      int at = block.wireOffset();
      blocks.latest.add(Arrays.copyOfRange(datagram.buffer(), at, at + block.wireSize()));
    }
  }

  private static String typeName(int type) {
    int index = type - FIRST_NAMED_TYPE;
    return index >= 0 && index < TYPE_NAMES.size() ? TYPE_NAMES.get(index) : "other";
  }

  public Flow flow() {
    return source.flow();
  }

  public long ssrc() {
    return source.ssrc();
  }

  public long datagrams() {
    return datagrams;
  }

  public boolean isEncrypted() {
    return encrypted;
  }

  public @Nullable String cname() {
    return cname;
  }

  public Map<String, Long> packetTypes() {
    return packetTypes;
  }

  public Collection<Blocks> xrBlocks() {
    return xrBlocks.values();
  }

  public ViolationLog violations() {
    return violations;
  }

  /** What its last sender report says that it has sent. */
  public @Nullable Sent sent() {
    return sent;
  }

  /** The packets that it last reported lost, by the SSRC of their sender. */
  public Map<Long, Integer> reportedLoss() {
    return reportedLoss;
  }
}
