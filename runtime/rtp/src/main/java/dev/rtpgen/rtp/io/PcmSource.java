package dev.rtpgen.rtp.io;

/** A source of uncompressed sound. */
public interface PcmSource extends Source {
  /** What the bytes are. */
  PcmFormat format();
}
