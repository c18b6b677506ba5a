package dev.rtpgen.benchmarks.peers;

import com.igormaznitsa.jbbp.io.JBBPBitInputStream;
import dev.rtpgen.benchmarks.TetraBenchmark;
import dev.rtpgen.benchmarks.peers.jbbp.Rtp;
import dev.rtpgen.benchmarks.peers.jbbp.Tetra;
import dev.rtpgen.benchmarks.peers.jbbp.Voip;
import java.io.ByteArrayInputStream;
import java.io.IOException;

/** JBBP's generated classes, each reused from packet to packet. */
public class JbbpBenchmark extends PeerBenchmark {
  private final Rtp p = new Rtp();
  private final Tetra b = new Tetra();
  private final Voip m = new Voip();

  private static JBBPBitInputStream stream(byte[] packet) {
    return new JBBPBitInputStream(new ByteArrayInputStream(packet));
  }

  @Override
  long sumOfRtp(byte[] packet) throws IOException {
    p.read(stream(packet));
    return Integer.toUnsignedLong(p.timestamp)
        + Integer.toUnsignedLong(p.ssrc)
        + p.marker
        + p.payload_type
        + p.sequence_number
        + p.payload.length;
  }

  @Override
  long sumOfTetra(byte[] packet) throws IOException {
    b.read(stream(packet));
    return TetraBenchmark.sumOfSpeech(b.speech)
        + b.first
        + b.framing
        + b.stealing
        + b.first_bad
        + b.second_bad
        + b.crypto_failed
        + b.frame_number
        + b.has_relevance
        + b.relevance;
  }

  @Override
  long sumOfVoip(byte[] packet) throws IOException {
    m.read(stream(packet));
    return Integer.toUnsignedLong(m.ssrc)
        + m.loss_rate
        + m.discard_rate
        + m.burst_density
        + m.gap_density
        + m.burst_duration
        + m.gap_duration
        + m.round_trip_delay
        + m.end_system_delay
        + m.signal_level
        + m.noise_level
        + m.rerl
        + m.gmin
        + m.r_factor
        + m.external_r_factor
        + m.mos_lq
        + m.mos_cq
        + m.concealment
        + m.jitter_buffer
        + m.jitter_buffer_rate
        + m.jb_nominal
        + m.jb_maximum
        + m.jb_abs_max;
  }
}
