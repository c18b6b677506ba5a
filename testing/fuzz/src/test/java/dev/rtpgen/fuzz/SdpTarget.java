package dev.rtpgen.fuzz;

import static dev.rtpgen.fuzz.MapperTarget.FORMATS;
import static dev.rtpgen.fuzz.Target.check;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rtpgen.core.sdp.Answerer;
import dev.rtpgen.core.sdp.Connection;
import dev.rtpgen.core.sdp.MediaDescription;
import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.SdpException;
import dev.rtpgen.core.sdp.SessionDescription;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The SDP reader, its checks and the answerer. What is written reads as the same description. */
final class SdpTarget implements Target {
  private static final String HEAD =
      "v=0\no=- 1 1 IN IP4 127.0.0.1\ns=-\nc=IN IP4 127.0.0.1\nt=0 0\n";

  @Override
  public List<byte[]> seeds() throws IOException {
    List<byte[]> seeds = new ArrayList<>(Seeds.inCorpus("sdp", "", longestInput()));
    for (String block : Seeds.manualBlocks()) {
      if (block.startsWith("v=")) {
        seeds.add(block.getBytes(UTF_8));
      } else if (block.startsWith("m=")) {
        seeds.add((HEAD + block).getBytes(UTF_8));
      } else if (block.startsWith("a=")) {
        seeds.add((HEAD + "m=audio 5004 RTP/AVP 96\n" + block).getBytes(UTF_8));
      }
    }
    return seeds;
  }

  @Override
  public boolean run(byte[] input) {
    SessionDescription description;
    try {
      description = SessionDescription.parse(input);
    } catch (SdpException e) {
      check(e.getMessage().contains("more than"), e);
      return false;
    }
    boolean clean = FORMATS.check(description).isEmpty();
    for (MediaDescription media : description.media()) {
      FORMATS.rtcpXr(media);
      for (MediaFormat format : media.formats()) {
        Payload<?> payload = FORMATS.examine(format).payload();
        if (payload != null) {
          MapperTarget.use(payload, new byte[24]);
        }
      }
    }
    if (clean) {
      check(SessionDescription.parse(description.toString()).equals(description), description);
    }
    SessionDescription answer =
        new Answerer(FORMATS, Connection.of("127.0.0.1"), 5004).sessionId(1).answer(description);
    check(answer.media().size() == description.media().size(), description, answer);
    return clean;
  }

  @Override
  public long allowance(int inputSize) {
    return (8 << 20) + 32_768L * inputSize;
  }

  @Override
  public int longestInput() {
    return 2048;
  }
}
