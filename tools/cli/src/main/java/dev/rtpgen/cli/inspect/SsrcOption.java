package dev.rtpgen.cli.inspect;

import dev.rtpgen.analysis.Findings;
import dev.rtpgen.analysis.print.Numbers;
import dev.rtpgen.cli.CommandFailure;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** {@code --ssrc N}, as a mixin. */
final class SsrcOption {
  @Nullable Long value;

  @Option(
      names = "--ssrc",
      paramLabel = "N",
      description = "Take only this source, as inspect prints it (0x5a17c0de) or in decimal.")
  void parse(String text) {
    boolean isHex = text.regionMatches(true, 0, "0x", 0, 2);
    try {
      value =
          Integer.toUnsignedLong(
              Integer.parseUnsignedInt(text.substring(isHex ? 2 : 0), isHex ? 16 : 10));
    } catch (NumberFormatException e) {
      throw new TypeConversionException(
          "'" + text + "' is no SSRC, such as 0x5a17c0de or 1511506142");
    }
  }

  /** Fails unless the capture has a stream to work on. */
  void requireStream(Findings findings) {
    Long wanted = value;
    if (findings.streams().isEmpty()
        && findings.transportStreams().stream().allMatch(ts -> ts.flow == null)) {
      throw CommandFailure.invalidInput(
          findings.transportStreams().isEmpty()
              ? "the capture has no stream; rtpgen inspect shows what it holds"
              : "the input is a transport stream file, and no capture");
    } else if (wanted != null
        && findings.streams().stream().noneMatch(stream -> stream.ssrc() == wanted)) {
      throw CommandFailure.invalidInput(
          Numbers.format(
              "no stream has the SSRC 0x%08x; the capture has %s", wanted, findings.sources()));
    }
  }
}
