package dev.rtpgen.formats.session;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.core.frames.MediaFrame;
import dev.rtpgen.rtp.io.FrameSink;
import dev.rtpgen.rtp.io.Playback;
import dev.rtpgen.rtp.session.Counter;
import dev.rtpgen.rtp.session.RtpSession;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** A sink that plays Opus frames of 20 ms in real time, and fills gaps as the decoders do. */
class SteadyFrameDelayTest extends SimulatedCall {
  private class Player implements FrameSink, Playback {
    final DoubleSummaryStatistics delays = new DoubleSummaryStatistics();
    long expected = -1;
    double playedUntil;

    @Override
    public void write(MediaFrame frame) {
      double gap = expected < 0 ? 0 : (frame.timestamp() - expected) / 48.0;
      playedUntil = Math.max(playedUntil, millis()) + gap;
      if (millis() > calmFrom) {
        delays.accept(playedUntil - frame.data().getInt(1));
      }
      playedUntil += 20;
      expected = frame.timestamp() + 960;
    }

    @Override
    public void restart() {
      expected = -1;
    }

    @Override
    public Optional<Playback> playback() {
      return Optional.of(this);
    }

    @Override
    public long backlogNanos() {
      return (long) (Math.max(0, playedUntil - millis()) * 1e6);
    }
  }

  private double calmFrom;

  private double millis() {
    return simulation.loop().clock().nanos() / 1e6;
  }

  @Test
  void theDelayStaysSteadyThroughAnOutageAStallAndDrift() throws IOException {
    for (int ppm : new int[] {200, -200}) {
      Player player = new Player();
      RtpSession session =
          builder()
              .receiveFrames(stream("m=audio 5004 RTP/AVP 96", "a=rtpmap:96 opus/48000/2"), player)
              .open();
      List<byte[]> held = new ArrayList<>();
      for (int i = 0; i < 60_000; i++) {
        byte[] frame = ByteBuffer.allocate(5).put((byte) 0xf8).putInt((int) millis()).array();
        held.add(rtp(96, 7, sequence++, 960L * i, frame));
        if (i >= 500 && i < 575) {
          held.clear();
          calmFrom = millis() + 2000;
        } else if (i >= 1000 && i < 1075) {
          calmFrom = millis() + 2000;
        } else {
          held.forEach(packet -> simulation.send(packet, PEER, HERE));
          held.clear();
        }
        advance(20 / (1 + ppm / 1e6));
      }
      assertThat(player.delays.getCount()).isAtLeast(59_000);
      assertThat(player.delays.getMax()).isAtMost(120);
      assertThat(player.delays.getMin()).isAtLeast(30);
      // 200 ppm of 20 minutes are 12 frames.
      assertThat(session.statistics().count(Counter.PLAYOUT_CORRECTIONS)).isAtLeast(12);
      session.close();
    }
  }
}
