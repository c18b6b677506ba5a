package dev.rtpgen.cli.formats;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.cli.formats.Peers.Fields;
import dev.rtpgen.formats.feedback.ApplicationFeedback;
import dev.rtpgen.formats.feedback.FirEntry;
import dev.rtpgen.formats.feedback.FullIntraRequest;
import dev.rtpgen.formats.feedback.GenericNack;
import dev.rtpgen.formats.feedback.LostSlice;
import dev.rtpgen.formats.feedback.NackEntry;
import dev.rtpgen.formats.feedback.Nacks;
import dev.rtpgen.formats.feedback.PictureLossIndication;
import dev.rtpgen.formats.feedback.ReferencePictureSelection;
import dev.rtpgen.formats.feedback.Remb;
import dev.rtpgen.formats.feedback.SliceLossIndication;
import dev.rtpgen.formats.feedback.TransportFeedback;
import dev.rtpgen.formats.xr.ExtendedNetworkQuality;
import dev.rtpgen.formats.xr.IdmsReport;
import dev.rtpgen.rtp.ExtendedReport;
import dev.rtpgen.rtp.RtcpPacket;
import dev.rtpgen.rtp.XrBlock;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The generated codecs of feedback and XR blocks against tshark. */
class RtcpPeersTest {
  private Peers peers;

  @BeforeEach
  void open(@TempDir Path folder) {
    peers = new Peers(folder);
  }

  @Test
  void feedback() throws IOException {
    List<byte[]> packets = new ArrayList<>();
    for (String name : List.of("aiortc-rtcp-rtpfb.", "aiortc-rtcp-psfb-pli", "pion-rtcp-remb")) {
      packets.addAll(Peers.files(name));
    }
    packets.add(Peers.hex("81cd0004 00000007 00000009 03e88005 07d00000"));
    packets.add(Peers.hex("82ce0004 00000007 00000009 03200b2a ffffffff"));
    packets.add(Peers.hex("83ce0003 00000007 00000009 0460abc0"));
    packets.add(Peers.hex("84ce0006 00000007 00000000 00000009 2a000000 fffffffe ff000000"));
    peers.compareRtcp(packets, (bytes, fields) -> addFeedback(RtcpPacket.decode(bytes), fields));
  }

  private static void addFeedback(RtcpPacket packet, Fields fields) {
    if (packet instanceof GenericNack nack) {
      addSources(fields, nack.ssrc(), nack.mediaSsrc());
      Nacks.lost(nack.entries()).forEach(lost -> fields.add("rtcp.rtpfb.nack_pid", lost));
      for (NackEntry entry : nack.entries()) {
        fields.add("rtcp.rtpfb.nack_blp", entry.following());
      }
    } else if (packet instanceof PictureLossIndication loss) {
      addSources(fields.add("rtcp.psfb.fmt", 1), loss.ssrc(), loss.mediaSsrc());
    } else if (packet instanceof SliceLossIndication loss) {
      addSources(fields.add("rtcp.psfb.fmt", 2), loss.ssrc(), loss.mediaSsrc());
      for (LostSlice slice : loss.slices()) {
        fields.add("rtcp.psfb.fir.sli.first", slice.first());
        fields.add("rtcp.psfb.fir.sli.number", slice.number());
        fields.add("rtcp.psfb.fir.sli.picture_id", slice.pictureId());
      }
    } else if (packet instanceof ReferencePictureSelection selection) {
      addSources(fields.add("rtcp.psfb.fmt", 3), selection.ssrc(), selection.mediaSsrc());
    } else if (packet instanceof FullIntraRequest request) {
      addSources(fields.add("rtcp.psfb.fmt", 4), request.ssrc(), request.mediaSsrc());
      for (FirEntry entry : request.entries()) {
        fields.add("rtcp.psfb.fir.fci.ssrc", entry.ssrc());
        fields.add("rtcp.psfb.fir.fci.csn", entry.requestNumber());
      }
    } else {
      ApplicationFeedback feedback = (ApplicationFeedback) packet;
      addSources(fields.add("rtcp.psfb.fmt", 15), feedback.ssrc(), feedback.mediaSsrc());
      Remb remb = (Remb) feedback.message();
      fields.add("rtcp.psfb.remb.fci.br_exp", remb.exponent());
      fields.add("rtcp.psfb.remb.fci.br_mantissa", remb.mantissa());
      remb.sources().forEach(source -> fields.add("rtcp.psfb.remb.fci.ssrc", source));
    }
  }

  private static void addSources(Fields fields, long sender, long media) {
    fields.add("rtcp.senderssrc", sender).add("rtcp.mediassrc", media);
  }

  /**
   * Of the corpus's other three, two are malformed, and tshark refuses the last for its long run.
   */
  @Test
  void transportWideFeedback() throws IOException {
    List<byte[]> packets = new ArrayList<>(Peers.files("pion-rtcp-twcc-1"));
    packets.add(
        Peers.hex("8fcd0007 00000007 00000009 fffe0009 0000102a d240 4002 04ff3810 01000200"));
    peers.compareRtcp(
        packets,
        (bytes, fields) -> {
          TransportFeedback feedback = (TransportFeedback) RtcpPacket.decode(bytes);
          assertThat(feedback.encode()).isEqualTo(bytes);
          addSources(fields, feedback.ssrc(), feedback.mediaSsrc());
          String prefix = "rtcp.rtpfb.transportcc.";
          fields.add(prefix + "baseseq", feedback.baseSeq());
          fields.add(prefix + "statuscount", feedback.statusCount());
          fields.add(prefix + "reftime", feedback.referenceTime());
          fields.add(prefix + "pktcount", feedback.feedbackCount());
          feedback.deltas().stream()
              .flatMap(chunk -> chunk.values().stream())
              .map(delta -> delta.small() != null ? delta.small() : delta.large())
              .forEach(delta -> fields.add(prefix + "recv_delta", Math.floorMod(delta, 65536)));
        });
  }

  /** Of the blocks after RFC 3611, tshark knows 8 and 12. */
  @Test
  void networkQuality() throws IOException {
    String block =
        "08000008 fffa00fa 005100a3 00011171 03860005 00010360 000001e0 00000007 00000003";
    peers.compareRtcp(
        List.of(Peers.hex("80cf000a 00000007" + block)),
        (bytes, fields) -> {
          ExtendedNetworkQuality quality = (ExtendedNetworkQuality) firstBlock(bytes);
          String prefix = "rtcp.xr.btxnq.";
          fields
              .add(prefix + "begseq", quality.beginSeq())
              .add(prefix + "endseq", quality.endSeq());
          fields.add(prefix + "vmaxdiff", quality.vmaxdiff());
          fields.add(prefix + "vrange", quality.vrange()).add(prefix + "vsum", quality.vsum());
          fields.add(prefix + "cycles", quality.cycles());
          fields.add(prefix + "jbevents", quality.jbevents());
          fields.add(prefix + "tdegnet", quality.tdegnet());
          fields.add(prefix + "tdegjit", quality.tdegjit());
          fields.add(prefix + "es", quality.es()).add(prefix + "ses", quality.ses());
        });
  }

  /** tshark 4.0 reads the rest of this block at other places than the RFC's figure has. */
  @Test
  void idms() throws IOException {
    String block = "0c110007 42000000 0000002a 00000009 b44db705 20000000 00015f90 b7056000";
    peers.compareRtcp(
        List.of(Peers.hex("80cf0009 00000007" + block)),
        (bytes, fields) -> {
          IdmsReport report = (IdmsReport) firstBlock(bytes);
          fields.add("rtcp.xr.idms.msci", report.correlationId());
          fields.add("rtcp.xr.idms.source_ssrc", report.ssrc());
        });
  }

  private static XrBlock firstBlock(byte[] packet) {
    return ((ExtendedReport) RtcpPacket.decode(packet)).blocks().get(0);
  }
}
