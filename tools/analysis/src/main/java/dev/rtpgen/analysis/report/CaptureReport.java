package dev.rtpgen.analysis.report;

import dev.rtpgen.analysis.Findings;
import java.io.IOException;

/** One form of output. Packets come as they are read, and the summary after the last. */
public interface CaptureReport {
  void packet(PacketListing.Entry packet) throws IOException;

  void summary(Findings findings) throws IOException;
}
