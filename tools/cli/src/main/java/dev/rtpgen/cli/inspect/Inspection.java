package dev.rtpgen.cli.inspect;

import dev.rtpgen.capture.CaptureReader;
import dev.rtpgen.capture.CapturedPacket;
import dev.rtpgen.capture.Flow;
import dev.rtpgen.cli.inspect.signalling.Descriptions;
import dev.rtpgen.core.Violation;
import dev.rtpgen.rtp.RtcpCompoundView;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Sorts the datagrams of a capture into RTP streams, RTCP senders and the rest. */
final class Inspection {
  private final Decoders decoders;
  private final @Nullable PacketListing listing;
  private final Descriptions descriptions;
  private final Classifier classifier;
  private final Sources sources;
  private final Measuring measuring;
  private final BareStreams bareStreams;
  private final StreamPacket rtp;
  private final RtcpCompoundView rtcp;
  private final Candidates candidates = new Candidates();
  private final List<String> errors = new ArrayList<>();
  private @Nullable Datagram current;
  private long datagrams;
  private long recognized;

  Inspection(
      Decoders decoders,
      @Nullable PacketListing listing,
      Descriptions descriptions,
      Measuring measuring,
      Function<RtpStream, List<StreamAnalyser>> analysers) {
    this.decoders = decoders;
    this.listing = listing;
    this.descriptions = descriptions;
    this.measuring = measuring;
    bareStreams = new BareStreams(measuring);
    classifier = new Classifier(decoders);
    sources = new Sources(analysers);
    rtp = new StreamPacket(decoders.settings());
    rtcp = new RtcpCompoundView(decoders.settings());
  }

  void accept(CapturedPacket packet) throws IOException {
    descriptions.accept(packet);
    if (!packet.isUdp()) {
      return;
    }
    if (current == null) {
      current = new Datagram(packet.flow());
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
      case DTLS -> sources.secure(datagram.flow);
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
    if (listing != null) {
      listing.flush();
    }
    List<RtpStream> streams = sources.finishStreams();
    List<BareStream> bare = bareStreams.streams();
    List<String> warnings = new ArrayList<>(reader.warnings());
    warnings.addAll(sources.warnings());
    if (bareStreams.hadTooMany()) {
      warnings.add(
          "the limit of "
              + BareStreams.MAX_FLOWS
              + " transport streams without RTP was reached; later ones are left out");
    }
    if (measuring.memory().ranOut()) {
      warnings.add(
          "the limit of "
              + Measuring.MEBIBYTES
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
    RtpStream stream = sources.stream(datagram.flow, ssrc);
    if (stream != null) {
      rtp(stream, datagram);
      return;
    }
    SourceKey source = new SourceKey(datagram.flow, ssrc);
    Candidates.Held held =
        new Candidates.Held(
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
    RtpStream stream = sources.addStream(source, held.get(0).frame);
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
    if (listing != null) {
      listing.rtp(rtp, stream.isEncrypted(), violations);
    }
  }

  private void doubtfulRtcp(Datagram datagram) throws IOException {
    Flow flow = datagram.flow;
    long ssrc = classifier.rtcp.ssrc();
    boolean isRtp = classifier.hasRtpHeader(datagram);
    boolean fitsCut =
        datagram.isCut()
            && classifier.rtcp.packetSize() <= datagram.originalSize
            && datagram.originalSize % 2 == 0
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
    RtcpSender sender = sources.sender(new SourceKey(datagram.flow, ssrc));
    if (sender == null) {
      return;
    }
    recognized++;
    boolean readable = !encrypted && !datagram.isCut();
    List<Violation> violations = List.of();
    sender.count(encrypted);
    if (encrypted) {
      sources.secure(datagram.flow, ssrc);
    }
    if (readable) {
      boolean framed = datagram.wrap(rtcp);
      violations = decoders.validate(datagram, rtcp, framed);
      sender.violations().addAll(violations, datagram.frame);
      if (framed) {
        sender.read(datagram, rtcp);
        measuring.senders().read(rtcp, datagram.timeNanos);
      }
    }
    if (listing != null) {
      listing.rtcp(datagram, classifier.rtcp, encrypted, violations);
    }
  }
}
