package dev.rtpgen.analysis.stream;

import dev.rtpgen.analysis.packet.Datagram;
import dev.rtpgen.analysis.packet.SourceKey;
import dev.rtpgen.analysis.print.Numbers;
import dev.rtpgen.capture.Flow;
import dev.rtpgen.dsl.diagnostic.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The RTP streams and RTCP senders found so far, and which of them are encrypted. */
public final class StreamTable {
  public static final int MAX_STREAMS = 10_000;
  private static final int RECENT_STREAMS = 256;

  private final StreamContext context;
  private final Map<Flow, List<RtpStream>> byFlow = new HashMap<>();
  private final Map<Long, List<RtpStream>> bySsrc = new HashMap<>();
  private final List<RtpStream> streams = new ArrayList<>();
  private final Map<SourceKey, RtcpSender> senders = new LinkedHashMap<>();
  private final Set<Flow> rtcpFlows = new HashSet<>();
  private final Set<Long> rtcpSsrcs = new HashSet<>();
  private final Set<Flow> securedFlows = new HashSet<>();
  private final Set<Long> securedSsrcs = new HashSet<>();

  /** Some of the streams by the low bits of their SSRCs, which spares most packets the map. */
  private final @Nullable RtpStream[] recent = new RtpStream[RECENT_STREAMS];

  private boolean tooManyStreams;
  private boolean tooManySenders;

  public StreamTable(StreamContext context) {
    this.context = context;
  }

  /** Called for every packet, so it makes no key. */
  public @Nullable RtpStream stream(Datagram datagram, long ssrc) {
    int slot = (int) ssrc & (RECENT_STREAMS - 1);
    RtpStream stream = recent[slot];
    if (stream == null || !stream.source().matches(datagram, ssrc)) {
      stream = find(datagram, ssrc);
      recent[slot] = stream;
    }
    return stream;
  }

  private @Nullable RtpStream find(Datagram datagram, long ssrc) {
    List<RtpStream> onFlow = byFlow.getOrDefault(datagram.flow(), List.of());
    for (int i = 0; i < onFlow.size(); i++) {
      if (onFlow.get(i).source().matches(datagram, ssrc)) {
        return onFlow.get(i);
      }
    }
    return null;
  }

  private List<RtpStream> streamsOf(long ssrc) {
    return bySsrc.getOrDefault(ssrc, List.of());
  }

  /** A new stream, or null past the limit. */
  public @Nullable RtpStream addStream(SourceKey source, Datagram first) {
    if (streams.size() == MAX_STREAMS) {
      tooManyStreams = true;
      return null;
    }
    RtpStream stream = new RtpStream(source, first, context);
    if (securedFlows.contains(source.flow()) || securedSsrcs.contains(source.ssrc())) {
      stream.markEncrypted();
    }

    streams.add(stream);
    byFlow.computeIfAbsent(source.flow(), unused -> new ArrayList<>(1)).add(stream);
    bySsrc.computeIfAbsent(source.ssrc(), unused -> new ArrayList<>(1)).add(stream);
    return stream;
  }

  /** A sender of RTCP, added if it is new; null past the limit. */
  public @Nullable RtcpSender sender(SourceKey source) {
    RtcpSender sender = senders.get(source);
    if (sender == null && senders.size() < MAX_STREAMS) {
      sender = new RtcpSender(source, context);
      senders.put(source, sender);
      rtcpFlows.add(source.flow());
      rtcpSsrcs.add(source.ssrc());
    }
    tooManySenders |= sender == null;
    return sender;
  }

  /** Whether RTP or RTCP was found on the source's flow, or with its SSRC. */
  public boolean vouchesFor(SourceKey source) {
    // Small numbers are common in other protocols' headers, so they prove nothing.
    boolean distinctive = source.ssrc() > 0xfffff;
    return byFlow.containsKey(source.flow())
        || rtcpFlows.contains(source.flow())
        || (distinctive
            && (bySsrc.containsKey(source.ssrc()) || rtcpSsrcs.contains(source.ssrc())));
  }

  /** Records that a flow carries SRTP, in both directions. */
  public void secure(Flow flow) {
    if (securedFlows.size() < 4 * MAX_STREAMS && securedFlows.add(flow)) {
      byFlow.getOrDefault(flow, List.of()).forEach(RtpStream::markEncrypted);
      secure(flow.reversed());
    }
  }

  /** Records that a source sends SRTCP, and therefore SRTP. */
  public void secure(SourceKey source) {
    secure(source.flow());
    if (securedSsrcs.add(source.ssrc())) {
      streamsOf(source.ssrc()).forEach(RtpStream::markEncrypted);
    }
  }

  /** Whether a source's RTCP is SRTCP, by what is known of its flow and its RTP. */
  public boolean isSecured(SourceKey source) {
    return securedFlows.contains(source.flow())
        || securedSsrcs.contains(source.ssrc())
        || streamsOf(source.ssrc()).stream().anyMatch(RtpStream::isEncrypted);
  }

  /** Ends every stream, and gives them in the order in which they began. */
  public List<RtpStream> finishStreams() {
    senders.values().forEach(RtcpSender::end);
    streams.forEach(RtpStream::end);
    streams.forEach(RtpStream::finish);
    return streams.stream().sorted(Comparator.comparingLong(RtpStream::firstFrame)).toList();
  }

  public List<RtcpSender> senders() {
    return List.copyOf(senders.values());
  }

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (tooManyStreams) {
      warnings.add(
          "the limit of " + MAX_STREAMS + " RTP streams was reached; later ones are left out");
    }
    if (tooManySenders) {
      warnings.add(
          "the limit of " + MAX_STREAMS + " RTCP senders was reached; later ones are left out");
    }
    for (RtpStream stream : streams) {
      long leftOut = stream.measurement().leftOut();
      if (leftOut > 0) {
        warnings.add(
            Numbers.format(
                "stream 0x%08x has too many intervals; the first %d are not in its blocks",
                stream.ssrc(), leftOut));
      }
    }
    long doubled = streams.stream().filter(stream -> stream.reception().isDoubled()).count();
    if (doubled > 0) {
      warnings.add(
          "the capture saw every packet of "
              + Words.count(doubled, "stream")
              + " twice or more, as happens on a mirror port or on the \"any\" interface;"
              + " those duplicates do not count against a stream");
    }
    return warnings;
  }
}
