package dev.rtpgen.cli.stream;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.core.sdp.SessionDescription;
import dev.rtpgen.rtp.io.Sinks;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.RtpSession;
import dev.rtpgen.rtp.session.Simulation;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class SummaryTest {
  /** The summary after packets of one byte each, on a simulated network. */
  private static String received(int... sequences) throws IOException {
    String sdp = "c=IN IP4 127.0.0.1\nm=audio 5004 RTP/AVP 0\n";
    MediaStream stream = MediaStream.of(SessionDescription.parse(sdp), PayloadFormats.installed());
    InetSocketAddress from = new InetSocketAddress(InetAddress.getLoopbackAddress(), 6000);
    try (Simulation simulation = new Simulation(Instant.EPOCH);
        RtpSession session =
            RtpSession.builder().loop(simulation.loop()).receive(stream, Sinks.discard()).open()) {
      for (int sequence : sequences) {
        ByteBuffer packet = ByteBuffer.allocate(13).putShort((short) 0x8000);
        packet.putShort((short) sequence).putInt(sequence).putInt(7);
        simulation.send(packet.array(), from, stream.address());
      }
      simulation.advance(Duration.ofSeconds(1));
      return Summary.RECEIVED.closing(session.statistics(), true);
    }
  }

  @Test
  void oneOfAKindIsSingular() throws IOException {
    assertThat(received(1, 2, 2, 4)).endsWith("3 payload bytes, 1 duplicate, 1 gap of 1 byte");
  }

  @Test
  void severalArePlural() throws IOException {
    assertThat(received(1, 2, 2, 2, 4, 7)).endsWith("2 duplicates, 2 gaps of 3 bytes in all");
  }
}
