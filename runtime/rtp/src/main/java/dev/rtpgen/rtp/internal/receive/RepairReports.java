package dev.rtpgen.rtp.internal.receive;

import dev.rtpgen.core.Settings;
import dev.rtpgen.rtp.XrBlock;
import dev.rtpgen.rtp.XrBlockWriter;
import dev.rtpgen.rtp.internal.repair.LossTrace;
import dev.rtpgen.rtp.internal.repair.RepairProvider;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.XrSupplier;
import java.util.ArrayList;
import java.util.List;

/** The post-repair blocks for which the SDP asks, and then the application's own. */
record RepairReports(XrSupplier own, XrSupplier others, Settings settings) implements XrSupplier {
  static XrSupplier before(
      XrSupplier others, MediaStream stream, LossTrace trace, Settings settings) {
    return RepairProvider.installed()
        .flatMap(provider -> provider.reports(stream.formats().rtcpXr(stream.media()), trace))
        .<XrSupplier>map(own -> new RepairReports(own, others, settings))
        .orElse(others);
  }

  @Override
  public List<XrBlock> blocks(int budgetBytes, long nowNanos) {
    return join(others, budgetBytes, nowNanos);
  }

  @Override
  public List<XrBlock> lastBlocks(int budgetBytes, long nowNanos) {
    return join(others::lastBlocks, budgetBytes, nowNanos);
  }

  @Override
  public boolean fills(String token) {
    return own.fills(token) || others.fills(token);
  }

  private List<XrBlock> join(XrSupplier second, int budget, long now) {
    List<XrBlock> blocks = new ArrayList<>(own.blocks(budget, now));
    int left = budget;
    for (XrBlock block : blocks) {
      left -= new XrBlockWriter(settings).set(block).wireSize();
    }
    blocks.addAll(second.blocks(Math.max(0, left), now));
    return blocks;
  }
}
