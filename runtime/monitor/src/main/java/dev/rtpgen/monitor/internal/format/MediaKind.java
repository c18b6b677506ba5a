package dev.rtpgen.monitor.internal.format;

import dev.rtpgen.core.sdp.MediaFormat;

/** What a stream carries, as far as that decides what is measured. */
public enum MediaKind {
  UNKNOWN,
  AUDIO,
  /** Of a coding whose frames are not read. */
  VIDEO,
  H264,
  TRANSPORT_STREAM;

  public static MediaKind of(MediaFormat format) {
    String encoding = format.encoding();
    if ("MP2T".equalsIgnoreCase(encoding)) {
      return TRANSPORT_STREAM;
    }
    if ("H264".equalsIgnoreCase(encoding) || "H264-SVC".equalsIgnoreCase(encoding)) {
      return H264;
    }
    if ("audio".equalsIgnoreCase(format.kind())) {
      return AUDIO;
    }
    return "video".equalsIgnoreCase(format.kind()) ? VIDEO : UNKNOWN;
  }

  public boolean isVideo() {
    return this != UNKNOWN && this != AUDIO;
  }
}
