package dev.rtpgen.formats.extensions;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.sun.management.ThreadMXBean;
import dev.rtpgen.core.EncodeException;
import dev.rtpgen.rtp.ExtensionReader;
import dev.rtpgen.rtp.ExtensionWriter;
import dev.rtpgen.rtp.ExtensionWriter.Form;
import dev.rtpgen.rtp.RtpPacketView;
import dev.rtpgen.rtp.RtpPacketWriter;
import java.lang.management.ManagementFactory;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The bytes here are worked out from RFC 8285, section 4, and RFC 6464, section 3. */
class ExtensionsTest {
  private final AudioLevelView level = new AudioLevelView();
  private final ExtensionReader reader = new ExtensionReader();

  private static String written(Form form, int midId, String mid) {
    ExtensionWriter writer =
        new ExtensionWriter(form)
            .add(1, new AudioLevelWriter().voice(true).level(30))
            .add(midId, new MidWriter().mid(mid));
    byte[] packet = writer.writeTo(new RtpPacketWriter()).toByteArray();
    return HexFormat.of().formatHex(packet, 12, packet.length);
  }

  @Test
  void writesEitherForm() {
    assertThat(written(Form.ONE_BYTE, 14, "v1")).isEqualTo("bede0002109ee17631000000");
    assertThat(written(Form.TWO_BYTE, 14, "v1")).isEqualTo("1000000201019e0e02763100");
    assertThat(written(Form.MIXED, 0, "v1")).isEqualTo("bede0001109e0000");
    assertThat(written(Form.MIXED, 15, "v1")).isEqualTo("1000000201019e0f02763100");
    assertThat(written(Form.MIXED, 2, "")).isEqualTo("1000000201019e0200000000");
    assertThrows(EncodeException.class, () -> written(Form.ONE_BYTE, 2, "x".repeat(17)));
  }

  @ParameterizedTest
  @CsvSource({
    "bede0001 0000109e, 30", // After padding.
    "100f0001 0001019e, 30",
    "bede0002 22aabbcc 109e0000, 30", // After an unknown element.
    "bede0001 109e2f00, 30", // Before one that overruns.
    "bede0001 119e0000, -1", // Too long.
    "10000001 01000000, -1", // Too short.
    "bede0001 f0109e00, -1", // After id 15.
    "abcd0001 109e0000, -1", // Not RFC 8285.
  })
  void readsOnlyAnElementOfTheRightLength(String extension, int expected) {
    String hex = "900000010000000000000007" + extension.replace(" ", "") + "ff";
    RtpPacketView packet = new RtpPacketView().wrap(HexFormat.of().parseHex(hex));
    assertThat(reader.read(packet, 1, level) ? level.level() : -1).isEqualTo(expected);
    assertThat(packet.payloadSize()).isEqualTo(1);
  }

  @Test
  void aPacketAllocatesNothing() {
    Ntp64Writer time = new Ntp64Writer();
    ExtensionWriter writer =
        new ExtensionWriter(Form.MIXED).add(2, time).add(1, new AudioLevelWriter().level(9));
    RtpPacketWriter out = new RtpPacketWriter();
    RtpPacketView in = new RtpPacketView();
    byte[] bytes = new byte[64];
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    int sum = 0;
    for (int i = -1; i < 10_000; i++) {
      // The first packet loads classes and sizes buffers.
      before = i == 0 ? threads.getCurrentThreadAllocatedBytes() : before;
      time.seconds(i + 1);
      in.wrap(bytes, 0, writer.writeTo(out).write(bytes, 0));
      sum += reader.read(in, 1, level) ? level.level() : 0;
    }
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(10_000);
    assertThat(sum).isEqualTo(9 * 10_001);
  }
}
