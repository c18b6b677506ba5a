package dev.rtpgen.formats.streaming;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.formats.tetra.TetraSink;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TetraStreamTest {
  /** Blocks with these first bytes: I, F, three stealing bits, two bad frame bits, and C. */
  private static byte[] blocks(int... headers) {
    byte[] bytes = new byte[20 * headers.length];
    for (int i = 0; i < headers.length; i++) {
      bytes[20 * i] = (byte) headers[i];
      Arrays.fill(bytes, 20 * i + 2, 20 * i + 19, (byte) (i + 1));
    }
    return bytes;
  }

  private static List<String> marks(Link link, byte[] bytes) throws IOException {
    List<String> all = new ArrayList<>();
    link.carry(bytes, new TetraSink((block, marks) -> all.add(new TreeSet<>(marks).toString())));
    return all;
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 60, 90})
  void blocksArriveUnchangedAndOnTime(int ptime) throws IOException {
    Link link = new Link("TETRA/8000", "a=ptime:" + ptime);
    byte[] bytes = blocks(0x80, 0x00, 0x88, 0x08, 0x01, 0x86, 0x06);
    assertThat(link.carry(bytes)).isEqualTo(bytes);
    assertThat(link.packets.get(1))
        .isEqualTo(new Link.Packet(ptime / 30 * 20, 8L * ptime, 1_000_000L * ptime));
    assertThat(link.warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 60, 90})
  void eachBlockHasTheMarksOfItsHalf(int ptime) throws IOException {
    byte[] bytes =
        blocks(
            0b1_0_000_00_0, 0b0_0_000_00_0,
            0b1_0_001_01_0, 0b0_0_001_01_0,
            0b1_1_101_10_1, 0b0_1_101_10_0,
            0b0_0_010_00_0, 0b0_0_111_00_0);
    assertThat(marks(new Link("TETRA/8000", "a=ptime:" + ptime), bytes))
        .containsExactly(
            "[]",
            "[]",
            "[STOLEN]",
            "[BAD]",
            "[STOLEN, BAD, CRYPTO_FAILED]",
            "[STOLEN]",
            "[STOLEN]",
            "[MAINTENANCE]")
        .inOrder();
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 60, 90})
  void aPairThatDisagreesIsFoundWhereverThePacketsEnd(int ptime) throws IOException {
    Link link = new Link("TETRA/8000", "a=ptime:" + ptime);
    assertThat(marks(link, blocks(0x80, 0x00, 0x80, 0x08)))
        .containsExactly("[]", "[]", "[]", "[PAIR_MISMATCH]")
        .inOrder();
    assertThat(link.received.formatCounts()).containsAtLeast("blocks", 4L, "pair_mismatch", 1L);
    assertThat(link.warnings).hasSize(1);
    assertThat(link.warnings.get(0)).contains("the control bits differ");
  }

  @Test
  void aLostBlockIsBadAndDoesNotPairItsNeighbours() throws IOException {
    Link link = new Link("TETRA/8000", "a=ptime:30");
    link.lost = sequence -> sequence == 3 || sequence == 4;
    byte[] bytes = blocks(0x80, 0x00, 0x80, 0x00, 0x88, 0x08);
    assertThat(marks(link, bytes))
        .containsExactly("[]", "[]", "[]", "[BAD, MISSING]", "[BAD, MISSING]", "[STOLEN]")
        .inOrder();
    byte[] filler = new byte[20];
    filler[0] = 0b0_0_000_11_0;
    assertThat(Arrays.copyOfRange(link.carry(bytes), 60, 80)).isEqualTo(filler);
  }
}
