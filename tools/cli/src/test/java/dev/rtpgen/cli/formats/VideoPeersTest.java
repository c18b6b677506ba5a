package dev.rtpgen.cli.formats;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.cli.formats.Peers.Fields;
import dev.rtpgen.formats.h264.FuA;
import dev.rtpgen.formats.h264.H264Payload;
import dev.rtpgen.formats.h264.NalUnit;
import dev.rtpgen.formats.h264.SingleNalUnit;
import dev.rtpgen.formats.h264.StapA;
import dev.rtpgen.formats.h265.H265Aggregation;
import dev.rtpgen.formats.h265.H265Fragment;
import dev.rtpgen.formats.h265.H265Payload;
import dev.rtpgen.formats.h265.H265SingleNalUnit;
import dev.rtpgen.formats.mpegts.Mp2tPayload;
import dev.rtpgen.formats.mpegts.TsHeader;
import dev.rtpgen.formats.mpegts.TsPacket;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The generated video codecs against tshark. */
class VideoPeersTest {
  private Peers peers;

  @BeforeEach
  void open(@TempDir Path folder) {
    peers = new Peers(folder);
  }

  @Test
  void h264() throws IOException {
    List<byte[]> payloads = new ArrayList<>(Peers.payloads("h264-video-only.pcap"));
    payloads.addAll(Peers.files("aiortc-h264"));
    assertThat(payloads.stream().map(bytes -> H264Payload.decode(bytes).getClass()).toList())
        .containsAtLeast(SingleNalUnit.class, StapA.class, FuA.class);
    peers.comparePayloads(payloads, VideoPeersTest::addH264, "h264");
  }

  private static void addH264(byte[] bytes, Fields fields) {
    H264Payload payload = H264Payload.decode(bytes);
    if (payload instanceof SingleNalUnit unit) {
      fields.add("h264.nal_nri", unit.nri()).add("h264.nal_unit_hdr", unit.nalType());
    } else if (payload instanceof FuA fragment) {
      fields.add("h264.nal_nri", fragment.nri()).add("h264.nal_unit_hdr", 28);
      fields.add("h264.start.bit", fragment.start()).add("h264.end.bit", fragment.end());
      fields.add("h264.nal_unit_type", fragment.unitType());
    } else {
      StapA several = (StapA) payload;
      fields.add("h264.nal_nri", several.nri()).add("h264.nal_unit_hdr", 24);
      for (NalUnit unit : several.units().stream().map(each -> each.unit()).toList()) {
        fields.add("h264.nalu_size", 1 + unit.data().size());
        fields.add("h264.nal_nri", unit.nri()).add("h264.nal_unit_hdr", unit.nalType());
      }
    }
  }

  @Test
  void h265() throws IOException {
    List<byte[]> payloads = new ArrayList<>(Peers.files("pion-h265"));
    payloads.addAll(
        Peers.payloadsOf(
            Peers.fromFfmpeg(
                "testsrc=s=160x120:d=0.3",
                "-pix_fmt yuv420p -c:v libx265 -preset ultrafast -x265-params log-level=none")));
    assertThat(payloads.stream().map(bytes -> H265Payload.decode(bytes, false).getClass()).toList())
        .containsAtLeast(H265SingleNalUnit.class, H265Aggregation.class, H265Fragment.class);
    peers.comparePayloads(payloads, VideoPeersTest::addH265, "h265");
  }

  private static void addH265(byte[] bytes, Fields fields) {
    H265Payload payload = H265Payload.decode(bytes, false);
    if (payload instanceof H265SingleNalUnit unit) {
      addH265Header(fields, unit.nalType(), unit.layerId(), unit.temporalIdPlus1());
    } else if (payload instanceof H265Fragment fragment) {
      addH265Header(fields, 49, fragment.layerId(), fragment.temporalIdPlus1());
      fields.add("h265.start.bit", fragment.start()).add("h265.end.bit", fragment.end());
      // tshark 4.0 shows only five of the type's six bits.
      fields.add("h265.nal_unit_type", fragment.unitType() % 32);
    } else {
      // tshark does not look into these. ffmpeg sends the three parameter sets in one.
      H265Aggregation several = (H265Aggregation) payload;
      addH265Header(fields, 48, several.layerId(), several.temporalIdPlus1());
      assertThat(several.units().stream().map(each -> each.unit().nalType()).toList())
          .containsAtLeast(32, 33, 34)
          .inOrder();
    }
  }

  private static void addH265Header(Fields fields, int type, int layer, int temporalIdPlus1) {
    fields.add("h265.nal_unit_type", type).add("h265.layer_id", layer);
    fields.add("h265.temporal_id", temporalIdPlus1);
  }

  @Test
  void transportStream() throws IOException {
    List<byte[]> payloads = Peers.payloads("mpegts-rtp-vlan.pcap");
    assertThat(payloads).hasSize(16);
    peers.comparePayloads(
        payloads,
        (bytes, fields) -> {
          for (TsPacket packet : Mp2tPayload.decode(bytes).packets()) {
            TsHeader header = packet.header();
            fields.add("mp2t.pid", header.pid()).add("mp2t.cc", header.continuityCounter());
            fields.add("mp2t.pusi", header.payloadStart()).add("mp2t.tei", header.transportError());
            if (header.hasAdaptation()) {
              fields.add("mp2t.af.length", 183 - packet.payload().size());
            }
          }
        },
        "mp2t");
  }
}
