package dev.rtpgen.formats.videoxr;

import static com.google.common.truth.Truth.assertThat;

import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class RecordFlagsTest {
  @Test
  void theConstructorRaisesTheFlagThatAFieldNeeds() {
    VideoStatsSummary block =
        new VideoStatsSummary(
            FrameType.I, LayerType.BASE, false, 1, 65530, 10, 1L, null, 2L, null, 3L, null);

    assertThat(block.hasPartial()).isTrue();
    // L and P are set, and D is not.
    assertThat(HexFormat.of().formatHex(block.encode())).startsWith("f2930008");
  }
}
