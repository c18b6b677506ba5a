package dev.rtpgen.cli.stream;

import dev.rtpgen.cli.ParamOption;
import dev.rtpgen.cli.ThresholdOption;
import dev.rtpgen.monitor.internal.live.SessionMonitor;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.SessionBuilder;
import java.io.Writer;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options for measuring a live stream and for its XR blocks. */
final class XrOptions {
  @Option(
      names = "--xr-json",
      paramLabel = "FILE",
      description = "Add the XR blocks that are sent and received to a file, or -, as JSON Lines.")
  @Nullable Path json;

  @Mixin ThresholdOption thresholds = new ThresholdOption();
  @Mixin ParamOption params = new ParamOption();

  @Nullable Path file() {
    return json == null || json.toString().equals("-") ? null : json;
  }

  /** Makes the session send the blocks that its SDP asks for, and show all blocks in the log. */
  SessionMonitor attach(
      SessionBuilder builder, MediaStream stream, XrLog log, Writer results, StatusLine status) {
    SessionMonitor monitor = new SessionMonitor(stream, thresholds.thresholds());
    monitor
        .observe(log::sent)
        .warnings(status::warn)
        .attachTo(builder.settings(log.settings).listener(log));
    if (json != null) {
      log.writeJsonTo(json, results);
    }
    return monitor;
  }
}
