package dev.rtpgen.monitor.internal.ts;

/** The indicators of ETSI TR 101 290 that are counted. The public {@code TsFault} has the same. */
public enum TsIndicator {
  SYNC_LOSS("sync loss"),
  SYNC_BYTE("sync byte error"),
  CONTINUITY("continuity error"),
  TRANSPORT("transport error"),
  PCR("PCR error"),
  PCR_REPETITION("PCR repetition error"),
  PCR_DISCONTINUITY("PCR discontinuity error"),
  PCR_ACCURACY("PCR accuracy error"),
  PTS("PTS error");

  final String words;

  TsIndicator(String words) {
    this.words = words;
  }
}
