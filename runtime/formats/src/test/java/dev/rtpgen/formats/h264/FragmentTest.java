package dev.rtpgen.formats.h264;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.core.Severity;
import dev.rtpgen.core.Violation;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class FragmentTest {
  @Test
  void aFragmentThatStartsAndEndsIsOneWholeUnitWithAWarning() {
    byte[] payload = HexFormat.of().parseHex("7cc58884");

    FuA fragment = (FuA) H264Payload.decode(payload);
    List<Violation> violations = H264Payload.validate(payload);

    assertThat(fragment.unitType()).isEqualTo(5);
    assertThat(SliceStart.decode(fragment.data().toByteArray()).sliceType()).isEqualTo(7);
    assertThat(violations.stream().map(Violation::severity).toList())
        .containsExactly(Severity.WARNING);
    assertThat(violations.get(0).message()).contains("one whole NAL unit");
  }
}
