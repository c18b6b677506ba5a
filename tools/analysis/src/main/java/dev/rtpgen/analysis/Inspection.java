package dev.rtpgen.analysis;

import dev.rtpgen.analysis.packet.Datagram;
import dev.rtpgen.analysis.packet.DatagramClassifier;
import dev.rtpgen.analysis.packet.Decoders;
import dev.rtpgen.analysis.packet.SourceKey;
import dev.rtpgen.analysis.packet.StreamPacket;
import dev.rtpgen.analysis.signalling.SdpIndex;
import dev.rtpgen.analysis.stream.MeasurementContext;
import dev.rtpgen.analysis.stream.RtcpSender;
import dev.rtpgen.analysis.stream.RtpStream;
import dev.rtpgen.analysis.stream.StreamTable;
import dev.rtpgen.analysis.stream.TransportStream;
import dev.rtpgen.analysis.stream.TransportStreams;
import dev.rtpgen.capture.CaptureReader;
import dev.rtpgen.capture.CapturedPacket;
import dev.rtpgen.capture.Flow;
import dev.rtpgen.core.Violation;
import dev.rtpgen.rtp.RtcpCompoundView;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Sorts the datagrams of a capture into RTP streams, RTCP senders and the rest. */
final class Inspection {
  private final Decoders decoders;
  private final PacketListener listener;
  private final SdpIndex descriptions;
  private final DatagramClassifier classifier;
  private final StreamTable sources;
  private final MeasurementContext measuring;
  private final TransportStreams bareStreams;
  private final StreamPacket rtp;
  private final RtcpCompoundView rtcp;
  private final StreamCandidates candidates = new StreamCandidates();
  private final List<String> errors = new ArrayList<>();
  private final Datagram current = new Datagram();
  private long datagrams;
  private long recognized;

  Inspection(
      CaptureAnalysis.Options options, PacketListener listener, MeasurementContext measuring) {
    this.decoders = options.decoders();
    this.listener = listener;
    this.descriptions = new SdpIndex(options.given());
    this.measuring = measuring;
    bareStreams = new TransportStreams(measuring);
    classifier = new DatagramClassifier(decoders);
    sources = new StreamTable(descriptions, options.formats(), measuring);
    rtp = new StreamPacket(decoders.settings());
    rtcp = new RtcpCompoundView(decoders.settings());
  }

  void accept(CapturedPacket packet) throws IOException {
    descriptions.accept(packet);
    if (!packet.isUdp()) {
      return;
    }

    Datagram datagram = current;
    datagram.set(packet);
    datagrams++;
    if (bareStreams.accept(datagram)) {
      return;
    }
    switch (classifier.classify(datagram)) {
      case POSSIBLE_RTP -> possibleRtp(datagram);
      case RTCP -> rtcp(datagram, false);
      case SRTCP -> rtcp(datagram, true);
      case DOUBTFUL_RTCP -> doubtfulRtcp(datagram);
      case DTLS -> sources.secure(datagram.flow());
      case OTHER -> {}
    }
  }

  /** Records why the rest of the capture cannot be read. */
  void stoppedBy(String error) {
    errors.add(error);
  }

  Findings finish(CaptureReader reader) throws IOException {
    // A lone packet has no second to bear it out, but the company that it keeps can.
    for (SourceKey source :
        candidates.sources(key -> sources.vouchesFor(key) || descriptions.expects(key.flow()))) {
      promote(source);
    }
    listener.end();
    List<RtpStream> streams = sources.finishStreams();
    List<TransportStream> bare = bareStreams.streams();
    List<String> warnings = new ArrayList<>(reader.warnings());
    warnings.addAll(sources.warnings());
    if (bareStreams.hadTooMany()) {
      warnings.add(
          "the limit of "
              + TransportStreams.MAX_FLOWS
              + " transport streams without RTP was reached; later ones are left out");
    }
    if (measuring.memory().ranOut()) {
      warnings.add(
          "the limit of "
              + MeasurementContext.MEBIBYTES
              + " MiB for measuring was reached; some streams are not measured");
    }
    return new Findings(
        streams,
        bare,
        sources.senders(),
        reader.frames(),
        datagrams - recognized - bare.stream().mapToLong(stream -> stream.datagrams).sum(),
        warnings,
        errors);
  }

  private void possibleRtp(Datagram datagram) throws IOException {
    long ssrc = classifier.rtp.ssrc();
    RtpStream stream = sources.stream(datagram.flow(), ssrc);
    if (stream != null) {
      rtp(stream, datagram);
      return;
    }
    SourceKey source = new SourceKey(datagram.flow(), ssrc);
    StreamCandidates.Held held =
        new StreamCandidates.Held(
            datagram.copy(),
            classifier.rtp.sequenceNumber(),
            classifier.rtp.payloadType(),
            classifier.resemblesDns(datagram));
    if (candidates.add(source, held)) {
      promote(source);
    }
  }

  private void promote(SourceKey source) throws IOException {
    List<Datagram> held = candidates.take(source);
    RtpStream stream = sources.addStream(source, held.get(0).frame());
    if (stream != null) {
      for (Datagram datagram : held) {
        rtp(stream, datagram);
      }
    }
  }

  private void rtp(RtpStream stream, Datagram datagram) throws IOException {
    recognized++;
    rtp.wrap(datagram);
    List<Violation> violations = stream.accept(rtp, decoders.validate(rtp));
    listener.rtp(stream, rtp, violations);
  }

  private void doubtfulRtcp(Datagram datagram) throws IOException {
    Flow flow = datagram.flow();
    long ssrc = classifier.rtcp.ssrc();
    boolean isRtp = classifier.hasRtpHeader(datagram);
    boolean fitsCut =
        datagram.isCut()
            && classifier.rtcp.packetSize() <= datagram.originalSize()
            && datagram.originalSize() % 2 == 0
            && !classifier.resemblesDns(datagram);
    if (isRtp && sources.stream(flow, classifier.rtp.ssrc()) != null) {
      possibleRtp(datagram);
    } else if (fitsCut || sources.vouchesFor(new SourceKey(flow, ssrc))) {
      rtcp(datagram, sources.isSecured(flow, ssrc));
    } else if (isRtp) {
      possibleRtp(datagram);
    }
  }

  private void rtcp(Datagram datagram, boolean encrypted) throws IOException {
    long ssrc = classifier.rtcp.ssrc();
    RtcpSender sender = sources.sender(new SourceKey(datagram.flow(), ssrc));
    if (sender == null) {
      return;
    }
    recognized++;
    boolean readable = !encrypted && !datagram.isCut();
    List<Violation> violations = List.of();
    sender.count(encrypted);
    if (encrypted) {
      sources.secure(datagram.flow(), ssrc);
    }
    if (readable) {
      boolean framed = datagram.wrap(rtcp);
      violations = decoders.validate(datagram, rtcp, framed);
      sender.violations().addAll(violations, datagram.frame());
      if (framed) {
        sender.read(datagram, rtcp);
        measuring.senders().read(rtcp, datagram.timeNanos());
      }
    }
    listener.rtcp(datagram, ssrc, encrypted, violations);
  }
}
