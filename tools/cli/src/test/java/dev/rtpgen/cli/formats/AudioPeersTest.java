package dev.rtpgen.cli.formats;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.cli.formats.Peers.Fields;
import dev.rtpgen.core.Bytes;
import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.core.sdp.spi.PayloadBody;
import dev.rtpgen.formats.amr.AmrEntry;
import dev.rtpgen.formats.amr.AmrFrame;
import dev.rtpgen.formats.amr.AmrOctetAlignedPayload;
import dev.rtpgen.formats.amr.AmrPayload;
import dev.rtpgen.formats.events.NamedEvent;
import dev.rtpgen.formats.events.TelephoneEventPayload;
import dev.rtpgen.formats.opus.OpusFrameCount;
import dev.rtpgen.formats.opus.OpusPayload;
import dev.rtpgen.formats.red.RedHeader;
import dev.rtpgen.formats.red.RedPayload;
import dev.rtpgen.rtp.RtpPacket;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The generated audio codecs against tshark and ffmpeg. */
class AudioPeersTest {
  private static final String TONE = "sine=r=48000:d=0.36";

  private Peers peers;

  @BeforeEach
  void open(@TempDir Path folder) {
    peers = new Peers(folder);
  }

  @Test
  void telephoneEvents() throws IOException {
    List<byte[]> payloads = Peers.payloads("dtmf-events.pcapng");
    assertThat(payloads).hasSize(196);
    peers.comparePayloads(
        payloads,
        (bytes, fields) -> {
          for (NamedEvent event : TelephoneEventPayload.decode(bytes).events()) {
            fields.add("rtpevent.event_id", event.event()).add("rtpevent.volume", event.volume());
            fields.add("rtpevent.end_of_event", event.end());
            fields.add("rtpevent.duration", event.duration());
          }
        },
        "rtpevent");
  }

  @Test
  void opusOfEveryFramingLastsAsLongAsFfmpegsTimestampsSay() throws IOException {
    List<byte[]> payloads = new ArrayList<>();
    for (String options :
        List.of(
            "-frame_duration 5 -ac 2",
            "-frame_duration 60 -b:a 8k -application voip",
            "-frame_duration 40",
            "-frame_duration 120 -b:a 32k -vbr off",
            "-frame_duration 100 -b:a 32k")) {
      List<RtpPacket> packets = Peers.fromFfmpeg(TONE, "-c:a libopus " + options);
      assertTimed(MediaFormat.of("audio", 96, "opus", 48000, 2, ""), packets);
      payloads.addAll(Peers.payloadsOf(packets));
    }
    assertThat(payloads.stream().map(bytes -> OpusPayload.decode(bytes).code()).toList())
        .containsAtLeast(0, 2, 3);
    peers.comparePayloads(
        payloads,
        (bytes, fields) -> {
          OpusPayload opus = OpusPayload.decode(bytes);
          fields.add("opus.TOC.config", opus.config()).add("opus.TOC.s", opus.stereo());
          fields.add("opus.TOC.c", opus.code());
          OpusFrameCount count = opus.counted();
          if (count != null) {
            fields.add("opus.FC.v", count.variable()).add("opus.FC.p", count.padded());
            fields.add("opus.FC.m", count.frames());
          }
        },
        "opus");
  }

  @Test
  void sampledAudioLastsAsLongAsFfmpegsTimestampsSay() throws IOException {
    assertTimed(
        MediaFormat.of("audio", 8, "PCMA", 8000, 1, ""),
        Peers.fromFfmpeg("sine=r=8000:d=0.36", "-c:a pcm_alaw"));
    assertTimed(
        MediaFormat.of("audio", 10, "L16", 44100, 2, ""),
        Peers.fromFfmpeg("sine=r=44100:d=0.1", "-ac 2 -c:a pcm_s16be"));
    assertTimed(
        MediaFormat.of("audio", 9, "G722", 8000, 1, ""),
        Peers.fromFfmpeg("sine=r=16000:d=0.36", "-c:a g722"));
  }

  private static void assertTimed(MediaFormat format, List<RtpPacket> packets) {
    PayloadBody body = PayloadFormats.installed().payload(format).newBody().orElseThrow();
    for (int i = 0; i + 1 < packets.size(); i++) {
      ByteBuffer payload = ByteBuffer.wrap(packets.get(i).payload().toByteArray());
      assertThat(body.validate(payload, 0, payload.limit())).isEmpty();
      assertThat(body.ticks(payload, 0, payload.limit()))
          .isEqualTo(
              Math.floorMod(packets.get(i + 1).timestamp() - packets.get(i).timestamp(), 1L << 32));
    }
  }

  @Test
  void amrOfARealCall() throws IOException {
    List<byte[]> payloads = Peers.payloads("amr-nb-sll.pcap");
    assertThat(payloads).hasSize(2463);
    compareBandwidthEfficient(payloads, false);
  }

  /** tshark has its own table of frame lengths, and finds the padding by it. */
  @Test
  void amrOfEveryFrameTypeInBothModes() throws IOException {
    int[][] frameBits = {
      {95, 103, 118, 134, 148, 159, 204, 244, 39}, {132, 177, 253, 285, 317, 365, 397, 461, 477, 40}
    };
    for (boolean wide : List.of(false, true)) {
      List<byte[]> tight = new ArrayList<>();
      List<byte[]> aligned = new ArrayList<>();
      for (int type = 0; type < frameBits[wide ? 1 : 0].length; type++) {
        AmrFrame frame = new AmrFrame(ones(frameBits[wide ? 1 : 0][type]));
        List<AmrEntry> entries =
            List.of(new AmrEntry(true, type, true), new AmrEntry(false, type, false));
        List<AmrFrame> frames = List.of(frame, frame);
        tight.add(new AmrPayload(type % 8, entries, frames).encode(wide, 1, 0));
        aligned.add(
            AmrOctetAlignedPayload.builder()
                .modeRequest(type % 8)
                .entries(entries)
                .frames(frames)
                .build()
                .encode(wide, 1, 0, false, false, 0));
        assertThat(aligned.get(type)).hasLength(3 + 2 * frame.speech().size());
      }
      compareBandwidthEfficient(tight, wide);
      peers.comparePayloads(
          aligned,
          (bytes, fields) -> {
            var amr = AmrOctetAlignedPayload.decode(bytes, wide, 1, 0, false, false, 0);
            addAmr(fields, wide, amr.modeRequest(), amr.entries());
          },
          wide ? "amr_wb" : "amr",
          "amr.encoding.version:RFC 3267 octet aligned");
    }
  }

  private void compareBandwidthEfficient(List<byte[]> payloads, boolean wide) throws IOException {
    peers.comparePayloads(
        payloads,
        (bytes, fields) -> {
          AmrPayload amr = AmrPayload.decode(bytes, wide, 1, 0);
          assertThat(amr.encode(wide, 1, 0)).isEqualTo(bytes);
          addAmr(fields, wide, amr.modeRequest(), amr.entries());
          fields.absent("amr.not_enough_data_for_frames").absent("amr.superfluous_data");
          fields.absent("amr.padding_bits_not0");
        },
        wide ? "amr_wb" : "amr",
        "amr.encoding.version:RFC 3267 BW-efficient");
  }

  private static void addAmr(Fields fields, boolean wide, int request, List<AmrEntry> entries) {
    String band = wide ? "amr.wb." : "amr.nb.";
    fields.add(band + "cmr", request);
    for (AmrEntry entry : entries) {
      fields.add("amr.toc.f", entry.more()).add(band + "toc.ft", entry.frameType());
      fields.add("amr.toc.q", entry.undamaged());
    }
  }

  private static Bytes ones(int bits) {
    String last = bits % 8 == 0 ? "" : Integer.toHexString(256 - (256 >> bits % 8));
    return Bytes.fromHex("ff".repeat(bits / 8) + last);
  }

  @Test
  void redundancy() throws IOException {
    List<byte[]> payloads =
        List.of(
            Peers.hex("00 0102"),
            Peers.hex("88050003 80028002 00 aabbcc ddee ff"),
            Peers.hex("88ffffff 08" + "d5".repeat(1024)));
    peers.comparePayloads(
        payloads,
        (bytes, fields) -> {
          fields.add("rtp.p_type", 96);
          for (RedHeader header : RedPayload.decode(bytes).headers()) {
            fields.add("rtp.follow", header.more()).add("rtp.p_type", header.payloadType());
            if (header.more()) {
              fields.add("rtp.timestamp-offset", header.timestampOffset());
              fields.add("rtp.block-length", header.blockLength());
            }
          }
        },
        "rtp_rfc2198");
  }
}
