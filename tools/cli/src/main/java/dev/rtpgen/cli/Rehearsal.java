package dev.rtpgen.cli;

import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.core.sdp.spi.PayloadFormat;
import dev.rtpgen.core.sdp.spi.XrFormat;

/** Uses what commands commonly do, so that the launcher learns which classes to archive. */
final class Rehearsal {
  private Rehearsal() {}

  /** Takes the sample capture, and the name of a scratch file. */
  public static void main(String[] arguments) {
    Streams streams = Streams.ofProcess();
    Main.run(streams, "inspect", arguments[0]);

    Main.run(streams, "inspect", arguments[0], "--packets");

    Main.run(streams, "extract", arguments[0], "--ssrc", "0x7e72a001", "--out", arguments[1]);
    PayloadFormats formats = PayloadFormats.installed();
    for (PayloadFormat<?> format : formats.payloadFormats()) {
      int type = MediaFormat.FIRST_DYNAMIC_TYPE;
      formats.examine(MediaFormat.of(format.kinds().get(0), type, format.encoding(), 8000, 0, ""));
    }
    for (XrFormat<?> format : formats.xrFormats()) {
      format.match(format.name(), 0, 0);
    }
    formats.staticType(0).map(formats::payload).ifPresent(pcmu -> pcmu.newBody());
  }
}
