package dev.rtpgen.analysis.stream;

import dev.rtpgen.analysis.packet.MemoryBudget;
import dev.rtpgen.analysis.packet.SourceKey;
import dev.rtpgen.analysis.print.Numbers;
import dev.rtpgen.analysis.signalling.SdpIndex;
import dev.rtpgen.capture.Flow;
import dev.rtpgen.core.sdp.PayloadFormats;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The RTP streams and RTCP senders found so far, and which of them are encrypted. */
public final class StreamTable {
  public static final int MAX_STREAMS = 10_000;
  private static final int RECENT_STREAMS = 256;

  private final Function<RtpStream, List<StreamAnalyser>> analysers;
  private final Map<Flow, List<RtpStream>> byFlow = new HashMap<>();
  private final Map<Long, List<RtpStream>> bySsrc = new HashMap<>();
  private final List<RtpStream> streams = new ArrayList<>();
  private final Map<SourceKey, RtcpSender> senders = new LinkedHashMap<>();
  private final Set<Flow> rtcpFlows = new HashSet<>();
  private final Set<Long> rtcpSsrcs = new HashSet<>();
  private final Set<Flow> securedFlows = new HashSet<>();
  private final Set<Long> securedSsrcs = new HashSet<>();
  private final MemoryBudget budget = new MemoryBudget();

  /** Some of the streams by the low bits of their SSRCs, which spares most packets the map. */
  private final @Nullable RtpStream[] recent = new RtpStream[RECENT_STREAMS];

  private boolean tooManyStreams;
  private boolean tooManySenders;

  public StreamTable(SdpIndex sdp, PayloadFormats formats, MeasurementContext measuring) {
    analysers =
        stream ->
            List.of(
                new PayloadAnalyser(stream, sdp, formats),
                new BoundedMeasuring(
                    measuring, () -> new MeasuringAnalyser(stream, sdp, measuring)));
  }

  /** Called for every packet, so it makes no key. */
  public @Nullable RtpStream stream(Flow flow, long ssrc) {
    int slot = (int) ssrc & (RECENT_STREAMS - 1);
    RtpStream stream = recent[slot];
    if (stream == null || stream.ssrc() != ssrc || !stream.flow().equals(flow)) {
      stream = find(flow, ssrc);
      recent[slot] = stream;
    }
    return stream;
  }

  private @Nullable RtpStream find(Flow flow, long ssrc) {
    List<RtpStream> onFlow = byFlow.getOrDefault(flow, List.of());
    for (int i = 0; i < onFlow.size(); i++) {
      if (onFlow.get(i).ssrc() == ssrc) {
        return onFlow.get(i);
      }
    }
    return null;
  }

  private List<RtpStream> streamsOf(long ssrc) {
    return bySsrc.getOrDefault(ssrc, List.of());
  }

  /** A new stream, or null past the limit. */
  public @Nullable RtpStream addStream(SourceKey source, long firstFrame) {
    if (streams.size() == MAX_STREAMS) {
      tooManyStreams = true;
      return null;
    }
    RtpStream stream = new RtpStream(source, firstFrame, budget);
    if (isSecured(source.flow(), source.ssrc())) {
      stream.markEncrypted();
    }
    stream.analyseWith(analysers.apply(stream));
    streams.add(stream);
    byFlow.computeIfAbsent(source.flow(), unused -> new ArrayList<>(1)).add(stream);
    bySsrc.computeIfAbsent(source.ssrc(), unused -> new ArrayList<>(1)).add(stream);
    return stream;
  }

  /** A sender of RTCP, added if it is new; null past the limit. */
  public @Nullable RtcpSender sender(SourceKey source) {
    RtcpSender sender = senders.get(source);
    if (sender == null && senders.size() < MAX_STREAMS) {
      sender = new RtcpSender(source, budget);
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
  public void secure(Flow flow, long ssrc) {
    secure(flow);
    if (securedSsrcs.add(ssrc)) {
      streamsOf(ssrc).forEach(RtpStream::markEncrypted);
    }
  }

  public boolean isSecured(Flow flow, long ssrc) {
    return securedFlows.contains(flow) || securedSsrcs.contains(ssrc);
  }

  /** Ends every stream, and gives them in the order in which they began. */
  public List<RtpStream> finishStreams() {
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
    if (budget.ranOut()) {
      warnings.add(
          "the limit of "
              + MemoryBudget.MEBIBYTES
              + " MiB for violations and XR blocks was reached;"
              + " later ones are counted without their details");
    }
    return warnings;
  }
}
