package dev.rtpgen.fuzz;

import static dev.rtpgen.fuzz.Target.check;

import dev.rtpgen.core.Bytes;
import dev.rtpgen.core.EncodeException;
import dev.rtpgen.core.frames.FrameDepacketizer;
import dev.rtpgen.core.frames.FramePacketizer;
import dev.rtpgen.core.frames.MediaFrame;
import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.dsl.model.sdp.FrameDeclaration.Exchange;
import dev.rtpgen.dsl.model.sdp.FrameDeclaration.Sample;
import dev.rtpgen.dsl.model.sdp.PayloadDeclaration;
import dev.rtpgen.dsl.model.sdp.SdpDeclaration;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * The depacketizers of the catalogue. The input is a format, options, and then packets, each as a
 * byte of flags, a length and a payload. A whole frame that can be sent again comes back the same.
 */
final class FrameTarget implements Target {
  private static final int LIMIT = 1000;

  private final List<Payload<?>> payloads = new ArrayList<>();
  private final List<byte[]> seeds = new ArrayList<>();

  /** Each example of a frame block gives a format with its parameters, and a seed. */
  FrameTarget() {
    PayloadFormats formats = PayloadFormats.installed();
    for (SdpDeclaration declaration : Shipped.SCHEMA.sdpDeclarations()) {
      if (declaration instanceof PayloadDeclaration payload && payload.frame() != null) {
        List<Exchange> examples = payload.frame().examples();
        for (Exchange example :
            examples.isEmpty()
                ? List.of(new Exchange("", List.of(), List.of(), false))
                : examples) {
          int rate = (int) payload.rates().only().orElse(8000);
          seeds.add(seed(payloads.size(), example));
          payloads.add(
              formats.payload(
                  MediaFormat.of(
                      payload.kinds().get(0), 96, payload.encoding(), rate, 0, example.fmtp())));
        }
      }
    }
  }

  private static byte[] seed(int format, Exchange example) {
    ByteArrayOutputStream seed = new ByteArrayOutputStream();
    seed.writeBytes(new byte[] {(byte) format, 0});
    for (Sample packet : example.packets()) {
      seed.write(
          (packet.flags().contains("marker") ? 0x80 : 0)
              | (packet.timestamp() == 0 ? 0 : 0x10)
              | 1);
      seed.write(packet.bytes().size());
      seed.writeBytes(packet.bytes().toByteArray());
    }
    return seed.toByteArray();
  }

  @Override
  public List<byte[]> seeds() {
    return seeds;
  }

  @Override
  public boolean run(byte[] input) {
    if (input.length < 2) {
      return false;
    }
    Payload<?> payload = payloads.get((input[0] & 0xff) % payloads.size());
    FrameDepacketizer depacketizer =
        payload
            .frameDepacketizer(frame -> checkFrame(payload, frame))
            .maxFrameBytes(LIMIT)
            .reorderWindow(input[1] & 7)
            .waitForKeyFrame(input[1] < 0);
    ByteBuffer bytes = ByteBuffer.wrap(input);
    for (int at = 2, sequence = 65530; at + 2 <= input.length; ) {
      // The marker bit, three bits of time, and a step of the sequence number, where -8 is a leap.
      int flags = input[at];
      int step = (flags << 28) >> 28;
      int length = Math.min(input[at + 1] & 0xff, input.length - at - 2);
      sequence += step == -8 ? 20_000 : step;
      depacketizer.accept(
          sequence & 0xffff, ((flags >> 4) & 7) * 3000L, flags < 0, bytes, at + 2, length);
      at += 2 + length;
    }
    depacketizer.flush();
    return depacketizer.wholeFrames() > 0;
  }

  private static void checkFrame(Payload<?> payload, MediaFrame frame) {
    check(frame.size() > 0 && frame.size() <= LIMIT, frame.size());
    if (!frame.isWhole()) {
      return;
    }
    List<Bytes> back = new ArrayList<>();
    FramePacketizer packetizer = payload.framePacketizer(255);
    FrameDepacketizer depacketizer =
        payload.frameDepacketizer(again -> back.add(Bytes.of(again.toByteArray())));
    ByteBuffer packet = ByteBuffer.allocate(255);
    try {
      packetizer.add(frame.data(), frame.timestamp());
      for (int round = 0, sequence = 0; round < 2; round++) {
        while (packetizer.next(packet.clear())) {
          depacketizer.accept(
              sequence++,
              packetizer.timestamp(),
              packetizer.marker(),
              packet,
              0,
              packet.position());
        }
        packetizer.flush();
      }
    } catch (EncodeException notToBeSent) {
      return;
    }
    check(
        back.equals(List.of(Bytes.of(frame.toByteArray()))),
        payload,
        Bytes.of(frame.toByteArray()),
        back);
  }

  @Override
  public long allowance(int inputSize) {
    return (1 << 20) + 32_768L * inputSize;
  }

  @Override
  public int longestInput() {
    return 1024;
  }
}
