package dev.rtpgen.analysis;

import static dev.rtpgen.analysis.print.Numbers.format;

import dev.rtpgen.analysis.stream.RtcpSender;
import dev.rtpgen.analysis.stream.RtpStream;
import dev.rtpgen.analysis.stream.TransportStream;
import java.util.List;
import java.util.Map;

/**
 * All that a capture was found to hold.
 *
 * @param frameKinds each frame once, by what it held
 * @param startNanos the time of the first frame
 * @param otherDatagrams UDP datagrams that belong to no stream or sender
 * @param warnings what was left out
 * @param errors why the capture could not be read to its end
 */
public record Findings(
    List<RtpStream> streams,
    List<TransportStream> transportStreams,
    List<RtcpSender> senders,
    long frames,
    Map<String, Long> frameKinds,
    long otherDatagrams,
    long startNanos,
    List<String> warnings,
    List<String> errors) {
  public boolean hasErrors() {
    return !errors.isEmpty()
        || streams.stream().anyMatch(stream -> stream.violations().hasErrors())
        || senders.stream().anyMatch(sender -> sender.violations().hasErrors());
  }

  /** The first SSRCs, for a message that asks the user to choose one. */
  public String sources() {
    List<String> all =
        streams.stream().map(stream -> format("0x%08x", stream.ssrc())).distinct().toList();
    return all.isEmpty()
        ? "no RTP"
        : String.join(", ", all.subList(0, Math.min(8, all.size())))
            + (all.size() > 8 ? " and more" : "");
  }
}
