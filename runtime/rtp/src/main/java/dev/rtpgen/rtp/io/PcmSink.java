package dev.rtpgen.rtp.io;

/** A sink for uncompressed sound. */
public interface PcmSink extends Sink {
  /** What the bytes must be. */
  PcmFormat format();
}
