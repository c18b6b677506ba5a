package dev.rtpgen.analysis;

import dev.rtpgen.analysis.packet.Datagram;
import dev.rtpgen.analysis.packet.DatagramClassifier;
import dev.rtpgen.analysis.packet.RtcpRepair;
import dev.rtpgen.analysis.packet.SourceKey;
import dev.rtpgen.analysis.packet.StreamPacket;
import dev.rtpgen.analysis.signalling.SdpIndex;
import dev.rtpgen.analysis.stream.RtcpSender;
import dev.rtpgen.analysis.stream.RtpStream;
import dev.rtpgen.analysis.stream.StreamContext;
import dev.rtpgen.analysis.stream.StreamTable;
import dev.rtpgen.analysis.stream.TransportStream;
import dev.rtpgen.analysis.stream.TransportStreams;
import dev.rtpgen.analysis.transport.TcpStreams;
import dev.rtpgen.analysis.transport.Turn;
import dev.rtpgen.capture.CaptureReader;
import dev.rtpgen.capture.CapturedPacket;
import dev.rtpgen.core.Violation;
import dev.rtpgen.rtp.RtcpCompoundView;
import dev.rtpgen.rtp.RtcpPacketView;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Sorts the packets of a capture into RTP streams, RTCP senders and the rest. */
final class Inspection {
  private final StreamContext context;
  private final PacketListener listener;
  private final SdpIndex sdp;
  private final DatagramClassifier classifier;
  private final StreamTable sources;
  private final TransportStreams transportStreams;
  private final Turn turn;
  private final StreamPacket rtp;
  private final RtcpCompoundView rtcp;
  private final TcpStreams tcp = new TcpStreams(this::sort);
  private final StreamCandidates candidates = new StreamCandidates();
  private final FrameTally tally = new FrameTally();
  private final List<String> errors = new ArrayList<>();
  private final Datagram current = new Datagram();
  private long otherDatagrams;

  Inspection(StreamContext context, PacketListener listener) {
    this.context = context;
    this.listener = listener;
    sdp = context.sdp();
    turn = new Turn(sdp::relay);
    transportStreams = new TransportStreams(context);
    classifier = new DatagramClassifier(context.decoders());
    sources = new StreamTable(context);
    rtp = new StreamPacket(context.decoders().settings());
    rtcp = new RtcpCompoundView(context.decoders().settings());
  }

  void accept(CapturedPacket packet) throws IOException {
    current.set(packet);
    if (packet.isUdp()) {
      otherDatagrams++;
      tally.add(current);
      sort(current);
    } else {
      boolean known = tcp.accept(current, packet.tcpSequence());
      tally.add(current, known ? FrameTally.Kind.KNOWN_TCP : FrameTally.Kind.OTHER_TCP, 1);
    }
  }

  private void sort(Datagram datagram) throws IOException {
    DatagramClassifier.Kind kind = classifier.classify(datagram);
    // Nearly every packet of a large capture is one of a known stream.
    RtpStream stream =
        kind == DatagramClassifier.Kind.POSSIBLE_RTP
            ? sources.stream(datagram, classifier.rtp.ssrc())
            : null;
    if (stream != null) {
      rtp(stream, datagram);
    } else if (datagram.isUdp() && transportStreams.accept(datagram)) {
      tally.claim(datagram, FrameTally.Kind.TRANSPORT_STREAM);
      listener.transportStream(datagram);
    } else if (sdp.accept(datagram)) {
      tally.claim(datagram, FrameTally.Kind.SIGNALLING);
    } else if (turn.open(datagram)) {
      tally.claim(datagram, FrameTally.Kind.STUN);
    } else {
      switch (classifier.classify(datagram)) {
        case POSSIBLE_RTP -> possibleRtp(datagram);
        case RTCP -> rtcp(datagram, false);
        case SRTCP -> rtcp(datagram, true);
        case DOUBTFUL_RTCP -> doubtfulRtcp(datagram);
        case DTLS -> tally.claim(datagram, FrameTally.Kind.DTLS);
        case DTLS_HANDSHAKE -> keyExchange(datagram, FrameTally.Kind.DTLS);
        case ZRTP -> keyExchange(datagram, FrameTally.Kind.ZRTP);
        case ZRTP_GREETING -> tally.claim(datagram, FrameTally.Kind.ZRTP);
        case OTHER -> {}
      }
    }
  }

  private void keyExchange(Datagram datagram, FrameTally.Kind kind) {
    tally.claim(datagram, kind);
    sources.secure(datagram.flow());
  }

  /** Records why the rest of the capture cannot be read. */
  void stoppedBy(String error) {
    errors.add(error);
  }

  Findings finish(CaptureReader reader) throws IOException {
    List<String> warnings = new ArrayList<>(reader.warnings());
    warnings.addAll(tcp.finish());
    // A lone packet has no second to bear it out, but the company that it keeps can.
    for (SourceKey source : candidates.leftOver(this::isVouchedFor)) {
      promote(source);
    }
    listener.end();
    List<RtpStream> streams = sources.finishStreams();
    List<TransportStream> withoutRtp = transportStreams.streams();
    Map<String, Long> frames =
        tally.finish(withoutRtp.stream().mapToLong(each -> each.frames).sum(), warnings);
    frames.putAll(reader.otherFrames());
    warnings.addAll(sources.warnings());
    warnings.addAll(transportStreams.warnings());
    warnings.addAll(context.warnings());
    return new Findings(
        streams,
        withoutRtp,
        sources.senders(),
        reader.frames(),
        frames,
        otherDatagrams - withoutRtp.stream().mapToLong(each -> each.datagrams).sum(),
        reader.firstTimeNanos(),
        warnings,
        errors);
  }

  private boolean isVouchedFor(SourceKey source) {
    return sources.vouchesFor(source) || sdp.expects(source);
  }

  private void possibleRtp(Datagram datagram) throws IOException {
    RtpStream stream = sources.stream(datagram, classifier.rtp.ssrc());
    if (stream != null) {
      rtp(stream, datagram);
      return;
    }
    SourceKey source = SourceKey.of(datagram, classifier.rtp.ssrc());
    int type = classifier.rtp.payloadType();
    if (candidates.add(
        source,
        datagram,
        classifier,
        key -> isVouchedFor(key) || sdp.find(key, type).isPresent())) {
      promote(source);
    }
  }

  private void promote(SourceKey source) throws IOException {
    List<Datagram> held = candidates.take(source);
    RtpStream stream = sources.addStream(source, held.get(0));
    if (stream != null) {
      for (Datagram datagram : held) {
        rtp(stream, datagram);
      }
    }
  }

  private void rtp(RtpStream stream, Datagram datagram) throws IOException {
    claim(datagram, FrameTally.Kind.RTP);
    rtp.wrap(datagram);
    listener.rtp(stream, rtp, stream.accept(rtp));
  }

  private void claim(Datagram datagram, FrameTally.Kind kind) {
    tally.claim(datagram, kind);
    otherDatagrams -= datagram.isUdp() ? 1 : 0;
  }

  private void doubtfulRtcp(Datagram datagram) throws IOException {
    SourceKey source = SourceKey.of(datagram, classifier.rtcp.ssrc());
    boolean isRtp = classifier.hasRtpHeader(datagram);
    boolean fits =
        classifier.rtcp.packetSize() <= datagram.originalSize()
            && !classifier.resemblesDns(datagram);
    if (isRtp && sources.stream(datagram, classifier.rtp.ssrc()) != null) {
      possibleRtp(datagram);
    } else if (fits && sdp.isEncryptedRtcp(source)) {
      rtcp(datagram, true);
    } else if ((fits && datagram.isCut() && datagram.originalSize() % 2 == 0)
        || sources.vouchesFor(source)) {
      rtcp(datagram, sources.isSecured(source));
    } else if (isRtp) {
      possibleRtp(datagram);
    }
  }

  private void rtcp(Datagram datagram, boolean encrypted) throws IOException {
    SourceKey source = SourceKey.of(datagram, classifier.rtcp.ssrc());
    RtcpSender sender = sources.sender(source);
    if (sender == null) {
      return;
    }
    claim(datagram, FrameTally.Kind.RTCP);
    if (encrypted) {
      sources.secure(source);
    }
    Datagram readable = sender.open(datagram, encrypted);
    List<Violation> violations = List.of();
    if (readable != null) {
      violations = context.decoders().validate(readable, rtcp);
      if (violations.stream().anyMatch(Violation::isError)) {
        readable = readable.duplicate();
        violations = repair(readable, violations);
      }
      sender.violations().addAll(violations, datagram.frame());
      if (readable.wrap(rtcp)) {
        sender.read(readable, rtcp);
        context.senders().read(rtcp, datagram.timeNanos());
      }
    }
    listener.rtcp(sender, datagram, readable, violations);
  }

  /** Makes a faulty compound what can be read of it, and gives its violations. */
  private List<Violation> repair(Datagram compound, List<Violation> found) {
    RtcpRepair repair =
        RtcpRepair.of(compound.bytes(), new RtcpPacketView(context.decoders().settings()));
    byte[] readable = repair.bytes().toByteArray();
    if (repair.faults().isEmpty()) {
      return found;
    } else if (readable.length == 0) {
      return repair.faults();
    }
    compound.hold(readable, 0, readable.length, readable.length);
    // What the compound as a whole lacks may be in a packet that was left out.
    Stream<Violation> ofPackets =
        context.decoders().validate(compound, rtcp).stream()
            .filter(each -> each.field().contains("."));
    return Stream.concat(repair.faults().stream(), ofPackets).toList();
  }
}
