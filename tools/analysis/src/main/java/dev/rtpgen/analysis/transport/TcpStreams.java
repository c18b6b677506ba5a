package dev.rtpgen.analysis.transport;

import dev.rtpgen.analysis.packet.Datagram;
import dev.rtpgen.capture.Flow;
import dev.rtpgen.dsl.diagnostic.Words;
import java.io.IOException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The TCP connections of a capture, as the packets and messages inside them. */
public final class TcpStreams {
  private static final long MAX_BYTES = 8L << 20;

  /** Takes what a connection carries, one packet or message at a time. */
  public interface Receiver {
    /** The bytes are reused after the call. */
    void accept(Datagram packet) throws IOException;
  }

  /** The one that has been idle longest comes first. */
  private final Map<Flow, TcpStream> streams = new LinkedHashMap<>(16, 0.75f, true);

  private final TcpFraming framing = new TcpFraming();
  private final Receiver receiver;
  private long bytes;
  private long gaps;

  public TcpStreams(Receiver receiver) {
    this.receiver = receiver;
  }

  /** Takes a segment, and answers whether its connection is known to carry RTP or signalling. */
  public boolean accept(Datagram segment, long sequence) throws IOException {
    TcpStream stream = streams.get(segment.flow());
    if (stream == null) {
      stream = new TcpStream(sequence, framing, receiver);
      streams.put(segment.flow(), stream);
    } else {
      bytes -= stream.footprint();
    }
    stream.add(segment, sequence);
    bytes += stream.footprint();
    forgetDownTo(MAX_BYTES);
    return stream.isRecognized();
  }

  /** Hands on what still waits for a missing segment, and gives the warnings. */
  public List<String> finish() throws IOException {
    forgetDownTo(0);
    return gaps == 0
        ? List.of()
        : List.of(
            "the capture lacks TCP data in "
                + Words.count(gaps, "place")
                + "; the RTP packets there count as lost, though they may have arrived");
  }

  private void forgetDownTo(long limit) throws IOException {
    while (bytes > limit) {
      Iterator<TcpStream> idlest = streams.values().iterator();
      TcpStream stream = idlest.next();
      idlest.remove();
      bytes -= stream.footprint();
      stream.finish();
      gaps += stream.gaps();
    }
  }
}
