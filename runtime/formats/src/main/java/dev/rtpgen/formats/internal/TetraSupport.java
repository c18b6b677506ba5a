package dev.rtpgen.formats.internal;

import dev.rtpgen.core.Bytes;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.formats.tetra.TetraBlockView;
import dev.rtpgen.formats.tetra.TetraBlockWriter;
import dev.rtpgen.formats.tetra.TetraFormat;
import dev.rtpgen.formats.tetra.TetraMark;
import dev.rtpgen.formats.tetra.TetraMarker;
import dev.rtpgen.formats.tetra.TetraPayloadView;
import dev.rtpgen.rtp.io.Gap;
import dev.rtpgen.rtp.session.FormatSupport;
import dev.rtpgen.rtp.session.UnitTracker;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Counts marked TETRA blocks, checks pairs across packets, and fills gaps with bad blocks. */
public final class TetraSupport implements FormatSupport {
  /** For {@link java.util.ServiceLoader}. */
  public TetraSupport() {}

  @Override
  public boolean supports(Payload<?> payload) {
    return payload.format() instanceof TetraFormat;
  }

  @Override
  public Optional<UnitTracker> newTracker(Payload<?> payload, Consumer<String> warnings) {
    return Optional.of(new Tracker(warnings));
  }

  @Override
  public boolean rulesSpanPackets(Payload<?> payload) {
    return true;
  }

  private static final class Tracker implements UnitTracker {
    private static final int SPEECH_BYTES = 18;
    private static final TetraMark[] COUNTED = {
      TetraMark.STOLEN,
      TetraMark.MAINTENANCE,
      TetraMark.BAD,
      TetraMark.CRYPTO_FAILED,
      TetraMark.PAIR_MISMATCH
    };

    private final Consumer<String> warnings;
    private final TetraPayloadView payload = new TetraPayloadView();
    private final TetraMarker marker = new TetraMarker();

    // Zeros alone would pass for good speech.
    private final TetraBlockWriter filler =
        new TetraBlockWriter()
            .firstBad(true)
            .secondBad(true)
            .speech(Bytes.of(new byte[SPEECH_BYTES]));
    private final long[] marked = new long[COUNTED.length];
    private long blocks;
    private boolean warned;
    private boolean insidePair;

    Tracker(Consumer<String> warnings) {
      this.warnings = warnings;
    }

    @Override
    public void accept(ByteBuffer units) {
      payload.wrap(units);
      for (int i = 0; i < payload.blocksCount(); i++) {
        Set<TetraMark> marks = marker.mark(payload.blocks(i));
        blocks++;
        insidePair = payload.blocks(i).first();
        for (int m = 0; m < COUNTED.length; m++) {
          marked[m] += marks.contains(COUNTED[m]) ? 1 : 0;
        }
        // Within a packet, the schema's rule has said so already.
        if (i == 0 && !warned && marks.contains(TetraMark.PAIR_MISMATCH)) {
          warned = true;
          warnings.accept(
              "TETRA block "
                  + blocks
                  + ": the control bits differ from those of the pair's first block, in the packet before");
        }
      }
    }

    @Override
    public void gap(Gap gap) {
      marker.gap();
      insidePair = false;
    }

    @Override
    public int slipUnits() {
      return 2;
    }

    @Override
    public boolean canSlip() {
      return !insidePair;
    }

    @Override
    public void fill(ByteBuffer units) {
      for (int at = units.position(); at < units.limit(); at += TetraBlockView.WIRE_SIZE) {
        filler.write(units, at);
      }
    }

    @Override
    public Map<String, Long> counts() {
      Map<String, Long> counts = new LinkedHashMap<>();
      counts.put("blocks", blocks);
      for (int m = 0; m < COUNTED.length; m++) {
        counts.put(COUNTED[m].name().toLowerCase(Locale.ROOT), marked[m]);
      }
      return counts;
    }
  }
}
