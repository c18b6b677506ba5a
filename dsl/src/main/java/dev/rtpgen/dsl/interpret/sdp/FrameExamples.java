package dev.rtpgen.dsl.interpret.sdp;

import dev.rtpgen.core.Bytes;
import dev.rtpgen.core.EncodeException;
import dev.rtpgen.core.frames.FrameDepacketizer;
import dev.rtpgen.core.frames.FramePacketizer;
import dev.rtpgen.core.frames.Frames;
import dev.rtpgen.core.sdp.SdpException;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.sdp.FrameDeclaration.Exchange;
import dev.rtpgen.dsl.model.sdp.FrameDeclaration.Sample;
import dev.rtpgen.dsl.model.sdp.PayloadDeclaration;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the examples of a {@code frame} block. */
public final class FrameExamples {
  private FrameExamples() {}

  /** Why an example does not hold; null if it does. It has the lowest rate and channel count. */
  public static @Nullable String failure(
      Schema schema, PayloadDeclaration payload, Exchange example) {
    InterpretedPayload format = new InterpretedPayload(schema, payload);
    try {
      TextRecord parameters =
          format.parse(
              lowest(payload.rates(), 48000), lowest(payload.channels(), 1), example.fmtp());
      Frames frames = format.frames(parameters).orElse(null);
      if (frames == null) {
        return "the frame block does not apply with the parameters \"" + example.fmtp() + "\"";
      }
      List<Sample> received = receive(frames, example.packets());
      if (!received.equals(example.frames())) {
        return "these packets give " + text("frame", received);
      }
      List<Sample> sent = example.isSent() ? send(frames, example) : example.packets();
      return sent.equals(example.packets())
          ? null
          : "these frames are sent as "
              + text("packet", sent)
              + " (write example received if only a receiver need agree)";
    } catch (SdpException | EncodeException refused) {
      return "this example is refused: " + refused.getMessage();
    }
  }

  private static int lowest(PayloadDeclaration.Limit limit, int otherwise) {
    return limit.ranges().isEmpty() ? otherwise : (int) limit.ranges().get(0).low();
  }

  private static String text(String keyword, List<Sample> samples) {
    return samples.isEmpty()
        ? "no " + keyword
        : String.join(" ", samples.stream().map(s -> keyword + " " + s + ";").toList());
  }

  private static List<Sample> receive(Frames frames, List<Sample> packets) {
    List<Sample> received = new ArrayList<>();
    FrameDepacketizer depacketizer =
        new FrameDepacketizer(
            frames,
            frame -> {
              List<String> flags =
                  new ArrayList<>(frame.isWhole() ? List.of() : List.of("damaged"));
              if (frame.isKey() && frames.hasKeyFrames()) {
                flags.add("key");
              }
              received.add(new Sample(Bytes.of(frame.toByteArray()), frame.timestamp(), flags));
            });
    for (int i = 0; i < packets.size(); i++) {
      Sample packet = packets.get(i);
      ByteBuffer bytes = ByteBuffer.wrap(packet.bytes().toByteArray());
      if (!packet.flags().contains("lost")) {
        depacketizer.accept(
            i, packet.timestamp(), packet.flags().contains("marker"), bytes, 0, bytes.limit());
      }
    }
    depacketizer.flush();
    return received;
  }

  /** Sends with the size of the example's largest packet as the limit, and no limit on time. */
  private static List<Sample> send(Frames frames, Exchange example) {
    int room =
        example.packets().stream().mapToInt(packet -> packet.bytes().size()).reduce(1, Math::max);
    FramePacketizer packetizer = new FramePacketizer(frames, room, Long.MAX_VALUE);
    List<Sample> sent = new ArrayList<>();
    ByteBuffer payload = ByteBuffer.allocate(room);
    for (int i = 0; i <= example.frames().size(); i++) {
      if (i < example.frames().size()) {
        Sample frame = example.frames().get(i);
        packetizer.add(
            ByteBuffer.wrap(frame.bytes().toByteArray()),
            frame.timestamp(),
            frame.flags().contains("key"));
      } else {
        packetizer.flush();
      }
      while (packetizer.next(payload.clear())) {
        Bytes bytes = Bytes.of(Arrays.copyOf(payload.array(), payload.position()));
        sent.add(
            new Sample(
                bytes,
                packetizer.timestamp(),
                packetizer.marker() ? List.of("marker") : List.of()));
      }
    }
    return sent;
  }
}
