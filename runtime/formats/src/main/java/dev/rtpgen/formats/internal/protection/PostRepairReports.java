package dev.rtpgen.formats.internal.protection;

import dev.rtpgen.core.sdp.XrToken;
import dev.rtpgen.formats.xr.PostRepairLossCount;
import dev.rtpgen.formats.xr.PostRepairLossCountToken;
import dev.rtpgen.formats.xr.PostRepairLossCountView;
import dev.rtpgen.formats.xr.PostRepairLossRle;
import dev.rtpgen.formats.xr.PostRepairLossRleToken;
import dev.rtpgen.formats.xr.PostRepairLossRleWriter;
import dev.rtpgen.rtp.RleChunk;
import dev.rtpgen.rtp.XrBlock;
import dev.rtpgen.rtp.internal.repair.LossTrace;
import dev.rtpgen.rtp.session.XrSupplier;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** XR blocks 10 (RFC 5725), for each interval, and 33 (RFC 7509), for all that is remembered. */
final class PostRepairReports implements XrSupplier {
  private static final int MAX_THINNING = 15;
  private static final int VECTOR_BITS = 15;
  private static final int MAX_RUN = 16383;

  private final LossTrace trace;
  private final boolean counts;

  /** Null if no trace is asked for. */
  private final @Nullable Integer maxTraceBytes;

  private int timeline;
  private long traced;

  private PostRepairReports(LossTrace trace, boolean counts, @Nullable Integer maxTraceBytes) {
    this.trace = trace;
    this.counts = counts;
    this.maxTraceBytes = maxTraceBytes;
  }

  static Optional<XrSupplier> of(List<XrToken> tokens, LossTrace trace) {
    boolean counts = false;
    Integer maxTraceBytes = null;
    for (XrToken token : tokens) {
      Object value = token.value().orElse(null);
      counts |= value instanceof PostRepairLossCountToken;
      if (value instanceof PostRepairLossRleToken rle) {
        maxTraceBytes = Objects.requireNonNullElse(rle.maxSize(), Integer.MAX_VALUE);
      }
    }
    return counts || maxTraceBytes != null
        ? Optional.of(new PostRepairReports(trace, counts, maxTraceBytes))
        : Optional.empty();
  }

  @Override
  public List<XrBlock> blocks(int budgetBytes, long nowNanos) {
    List<XrBlock> blocks = new ArrayList<>();
    int left = budgetBytes;
    if (counts && trace.begin() < trace.end()) {
      blocks.add(count());
      left -= PostRepairLossCountView.WIRE_SIZE;
    }
    long begin = timeline == trace.timeline() ? Math.max(traced, trace.begin()) : trace.begin();
    if (maxTraceBytes != null && begin < trace.end()) {
      for (int thinning = 0; thinning <= MAX_THINNING; thinning++) {
        PostRepairLossRle block = runs(begin, thinning);
        if (new PostRepairLossRleWriter().set(block).wireSize() <= Math.min(left, maxTraceBytes)) {
          blocks.add(block);
          timeline = trace.timeline();
          traced = trace.end();
          break;
        }
      }
    }
    return blocks;
  }

  @Override
  public boolean fills(String token) {
    return token.equals("post-repair-loss-rle") || token.equals("post-repair-loss-count");
  }

  private PostRepairLossCount count() {
    int lost = 0;
    int repaired = 0;
    for (long sequence = trace.begin(); sequence < trace.end(); sequence++) {
      lost += trace.isLost(sequence) ? 1 : 0;
      repaired += trace.isRepaired(sequence) ? 1 : 0;
    }
    return PostRepairLossCount.builder()
        .ssrc(trace.ssrc())
        .beginSeq(wrapped(trace.begin()))
        .endSeq(wrapped(trace.end()))
        .postRepairLossCount(lost)
        .repairedLossCount(repaired)
        .build();
  }

  private PostRepairLossRle runs(long begin, int thinning) {
    long step = 1L << thinning;
    List<RleChunk> chunks = new ArrayList<>();
    long at = begin + Math.floorMod(-begin, step);
    while (at < trace.end()) {
      boolean lost = trace.isLost(at);
      int run = 1;
      while (run < MAX_RUN
          && at + run * step < trace.end()
          && trace.isLost(at + run * step) == lost) {
        run++;
      }
      if (run >= VECTOR_BITS || at + run * step >= trace.end()) {
        chunks.add(new RleChunk(!lost, run, null));
        at += run * step;
      } else {
        int vector = 0;
        for (int i = 0; i < VECTOR_BITS; i++, at += step) {
          vector = 2 * vector + (at < trace.end() && !trace.isLost(at) ? 1 : 0);
        }
        chunks.add(new RleChunk(null, null, vector));
      }
    }
    return PostRepairLossRle.builder()
        .thinning(thinning)
        .ssrc(trace.ssrc())
        .beginSeq(wrapped(begin))
        .endSeq(wrapped(trace.end()))
        .chunks(chunks)
        .build();
  }

  private static int wrapped(long sequence) {
    return Math.floorMod(sequence, Packets.SEQUENCES);
  }
}
