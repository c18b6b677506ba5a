package dev.rtpgen.analysis.stream;

import static dev.rtpgen.monitor.internal.ts.TsAnalyser.PACKET_SIZE;

import dev.rtpgen.analysis.packet.Datagram;
import dev.rtpgen.capture.Flow;
import dev.rtpgen.formats.mpegts.TsHeaderView;
import dev.rtpgen.monitor.internal.ts.TsCounts;
import dev.rtpgen.monitor.internal.ts.TsIndicator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds the flows whose datagrams are transport stream packets and nothing else. */
public final class TransportStreams {
  private static final int MAX_FLOWS = 1000;

  /** One datagram in 256 of the right size begins with the sync byte by chance. */
  private static final int LEAST_PACKETS = 3;

  private final StreamContext context;
  private final Map<Flow, TransportStream> byFlow = new LinkedHashMap<>();
  private final TsHeaderView header = new TsHeaderView();
  private boolean tooMany;

  public TransportStreams(StreamContext context) {
    this.context = context;
  }

  static boolean isTransportStream(byte[] bytes, int offset, int size) {
    return isTransportStream(new TsHeaderView(), bytes, offset, size);
  }

  private static boolean isTransportStream(TsHeaderView header, byte[] bytes, int at, int size) {
    boolean inSync = size > 0 && size % PACKET_SIZE == 0;
    for (int i = 0; inSync && i < size; i += PACKET_SIZE) {
      inSync = header.wrap(bytes, at + i, PACKET_SIZE).inSync();
    }
    return inSync;
  }

  /** Answers whether it took the datagram. A known flow keeps those with broken sync bytes too. */
  public boolean accept(Datagram datagram) {
    if (datagram.size() == 0 || datagram.size() % PACKET_SIZE != 0 || datagram.isCut()) {
      return false;
    }
    TransportStream stream = byFlow.get(datagram.flow());
    boolean known = stream != null && isReal(stream);
    if (!known
        && !isTransportStream(header, datagram.buffer(), datagram.offset(), datagram.size())) {
      return false;
    }
    if (stream == null) {
      if (context.meters().ranOut()) {
        return false;
      } else if (byFlow.size() == MAX_FLOWS) {
        tooMany = true;
        return false;
      }
      stream = new TransportStream(datagram.flow(), datagram.frame(), context);
      byFlow.put(datagram.flow(), stream);
    }
    stream.accept(datagram);
    if (!stream.share.resize(stream.analyser.footprint())) {
      byFlow.remove(datagram.flow());
    }
    return true;
  }

  private static boolean isReal(TransportStream stream) {
    return stream.bytes >= LEAST_PACKETS * PACKET_SIZE;
  }

  /** Those that stayed in sync for the most part, in the order in which they began. */
  public List<TransportStream> streams() {
    return byFlow.values().stream().filter(s -> isReal(s) && isMostlyInSync(s)).toList();
  }

  private static boolean isMostlyInSync(TransportStream stream) {
    TsCounts counts = stream.analyser.total();
    return counts.of(TsIndicator.SYNC_BYTE) < counts.packets() * 0.9;
  }

  public List<String> warnings() {
    String limit = "the limit of " + MAX_FLOWS + " transport streams without RTP was reached";
    return tooMany ? List.of(limit + "; later ones are left out") : List.of();
  }
}
