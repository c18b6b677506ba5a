package dev.rtpgen.cli.inspect;

import java.util.List;

/**
 * All that a capture was found to hold.
 *
 * @param otherDatagrams UDP datagrams that belong to no stream or sender
 * @param warnings what was left out
 * @param errors why the capture could not be read to its end
 */
record Findings(
    List<RtpStream> streams,
    List<BareStream> bareStreams,
    List<RtcpSender> senders,
    long frames,
    long otherDatagrams,
    List<String> warnings,
    List<String> errors) {
  boolean hasErrors() {
    return !errors.isEmpty()
        || streams.stream().anyMatch(stream -> stream.violations().hasErrors())
        || senders.stream().anyMatch(sender -> sender.violations().hasErrors());
  }
}
