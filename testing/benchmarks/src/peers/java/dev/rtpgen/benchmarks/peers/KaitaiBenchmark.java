package dev.rtpgen.benchmarks.peers;

import dev.rtpgen.benchmarks.TetraBenchmark;
import dev.rtpgen.benchmarks.peers.kaitai.Rtp;
import dev.rtpgen.benchmarks.peers.kaitai.Tetra;
import dev.rtpgen.benchmarks.peers.kaitai.Voip;
import io.kaitai.struct.ByteBufferKaitaiStream;

/** Kaitai Struct's generated Java. */
public class KaitaiBenchmark extends PeerBenchmark {
  private static int bit(boolean value) {
    return value ? 1 : 0;
  }

  @Override
  long sumOfRtp(byte[] packet) {
    Rtp p = new Rtp(new ByteBufferKaitaiStream(packet));
    return bit(p.marker())
        + p.payloadType()
        + p.sequenceNumber()
        + p.timestamp()
        + p.ssrc()
        + p.payload().length;
  }

  @Override
  long sumOfTetra(byte[] packet) {
    Tetra b = new Tetra(new ByteBufferKaitaiStream(packet));
    return bit(b.first())
        + bit(b.framing())
        + b.stealing()
        + bit(b.firstBad())
        + bit(b.secondBad())
        + bit(b.cryptoFailed())
        + b.frameNumber()
        + bit(b.hasRelevance())
        + b.relevance()
        + TetraBenchmark.sumOfSpeech(b.speech());
  }

  @Override
  long sumOfVoip(byte[] packet) {
    Voip m = new Voip(new ByteBufferKaitaiStream(packet));
    return m.ssrc()
        + m.lossRate()
        + m.discardRate()
        + m.burstDensity()
        + m.gapDensity()
        + m.burstDuration()
        + m.gapDuration()
        + m.roundTripDelay()
        + m.endSystemDelay()
        + m.signalLevel()
        + m.noiseLevel()
        + m.rerl()
        + m.gmin()
        + m.rFactor()
        + m.externalRFactor()
        + m.mosLq()
        + m.mosCq()
        + m.concealment()
        + m.jitterBuffer()
        + m.jitterBufferRate()
        + m.jbNominal()
        + m.jbMaximum()
        + m.jbAbsMax();
  }
}
