package dev.rtpgen.capture;

import static com.google.common.truth.Truth.assertThat;
import static dev.rtpgen.capture.Captures.block;
import static dev.rtpgen.capture.Captures.bytes;
import static dev.rtpgen.capture.Captures.pcap;
import static dev.rtpgen.capture.Captures.read;
import static dev.rtpgen.capture.Captures.record;
import static dev.rtpgen.capture.Captures.size;
import static dev.rtpgen.capture.Captures.u32;
import static dev.rtpgen.capture.Captures.udp4;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.rtpgen.capture.Captures.Result;
import dev.rtpgen.capture.Captures.Seen;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileFormatsTest {
  private static final String PACKET = udp4("cafe");
  private static final String SECTION = block(0x0a0d0d0a, "1a2b3c4d 00010000 ffffffffffffffff");

  private static String rawInterface(String options) {
    return block(1, "00650000 00000000" + options);
  }

  private static String enhanced(int interfaceId, long ticks) {
    return block(
        6,
        u32(interfaceId)
            + u32(ticks >>> 32)
            + u32(ticks & 0xffffffffL)
            + u32(30)
            + u32(30)
            + PACKET);
  }

  @ParameterizedTest
  @CsvSource({
    "a1b2c3d4 00020004 00000000 00000000 0000ffff 00000065 00000002 00000005 0000001e 0000001e, 2000005000",
    "a1b23c4d 00020004 00000000 00000000 0000ffff 00000065 00000002 00000005 0000001e 0000001e, 2000000005",
    "d4c3b2a1 02000400 00000000 00000000 ffff0000 65000000 02000000 05000000 1e000000 1e000000, 2000005000",
    "4d3cb2a1 02000400 00000000 00000000 ffff0000 65000000 02000000 05000000 1e000000 1e000000, 2000000005"
  })
  void pcapHasTwoByteOrdersAndTwoResolutions(String headers, long nanos) throws IOException {
    Seen packet = read(headers + PACKET).packets().get(0);
    assertThat(packet.timeNanos()).isEqualTo(nanos);
    assertThat(packet.payload()).isEqualTo("cafe");
  }

  @Test
  void eachInterfaceHasItsOwnClock() throws IOException {
    Result result =
        read(
            SECTION
                + rawInterface("")
                + rawInterface("0002 0003 657468 00" + "0009 0001 09000000" + "00000000")
                + rawInterface("0009 0001 8a000000" + "000e 0008 0000000000000064")
                + rawInterface("0009 0001 0c000000")
                + enhanced(0, 5_000_000_001L)
                + enhanced(1, 5_000_000_001L)
                + enhanced(2, 1536)
                + enhanced(3, 2_999_000_000_000L));
    assertThat(result.packets().stream().map(Seen::timeNanos).toList())
        .containsExactly(5_000_000_001_000L, 5_000_000_001L, 101_500_000_000L, 2_999_000_000L)
        .inOrder();
  }

  @Test
  void aNewSectionHasItsOwnByteOrderAndInterfaces() throws IOException {
    String little =
        "0a0d0d0a 1c000000 4d3c2b1a 01000000 ffffffffffffffff 1c000000"
            + "01000000 14000000 00000000 00000000 14000000"
            + "06000000 44000000 00000000 00000000 07000000 22000000 22000000"
            + ("02000000" + udp4("beef") + "0000 44000000");
    Result result = read(SECTION + rawInterface("") + enhanced(0, 1) + little);
    assertThat(result.payloads()).containsExactly("cafe", "beef").inOrder();
    assertThat(result.packets().get(1).timeNanos()).isEqualTo(7000);
  }

  @Test
  void simpleAndObsoleteBlocksAreReadAndOthersPassedOver() throws IOException {
    Result result =
        read(
            SECTION
                + rawInterface("")
                + block(0xbad, "00".repeat(2 * CaptureReader.MAX_RECORD_SIZE))
                + block(3, u32(30) + PACKET)
                + block(2, "0000 0009" + u32(0) + u32(1) + u32(30) + u32(30) + udp4("beef")));
    assertThat(result.payloads()).containsExactly("cafe", "beef").inOrder();
  }

  @Test
  void aCutAnywhereGivesWhatCameBeforeIt() throws IOException {
    checkCuts(pcap(101, record(PACKET)), record(PACKET));
    checkCuts(SECTION + rawInterface("") + enhanced(0, 1), enhanced(0, 2));
  }

  private static void checkCuts(String whole, String last) throws IOException {
    for (int kept = 1; kept < size(last); kept++) {
      Result result = read(whole + last.replace(" ", "").substring(0, 2 * kept));
      assertThat(result.payloads()).containsExactly("cafe");
      assertThat(result.warnings()).containsExactly("the capture is truncated after frame 1");
    }
    assertThat(read(whole + last).warnings()).isEmpty();
  }

  @Test
  void gzipMayHaveSeveralMembersAndArriveByteByByte() throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.write(gzip(pcap(101, record(PACKET))));
    file.write(gzip(record(udp4("beef"))));
    ByteArrayInputStream whole = new ByteArrayInputStream(file.toByteArray());
    InputStream pipe =
        new InputStream() {
          @Override
          public int read() {
            return whole.read();
          }

          @Override
          public int read(byte[] target, int offset, int length) {
            return whole.read(target, offset, Math.min(length, 1));
          }
        };
    assertThat(read(CaptureReader.open(pipe)).payloads()).containsExactly("cafe", "beef").inOrder();
  }

  @Test
  void truncatedGzipGivesWhatCanBeInflated() throws IOException {
    byte[] file = gzip(pcap(101, record(PACKET)));
    Result result =
        read(CaptureReader.open(new ByteArrayInputStream(Arrays.copyOf(file, file.length - 4))));
    assertThat(result.payloads()).containsExactly("cafe");
    assertThat(result.warnings()).containsExactly("the capture is truncated after frame 1");
  }

  @ParameterizedTest
  @CsvSource({
    "'', it is empty",
    "763d300d0a, it begins with 763d300d",
    "a1b2c3d40002, ends inside its file header"
  })
  void whatIsNoCaptureIsRefused(String hex, String reason) {
    assertThat(failure(hex)).contains(reason);
  }

  @Test
  void damageNamesItsPlace() {
    assertThat(failure(pcap(101, record(PACKET), "00000000 00000000 ffffffff ffffffff")))
        .isEqualTo(
            "the capture is damaged at byte 70: a record claims 4294967295 bytes, and the limit is 1048576");
    assertThat(failure(SECTION + enhanced(0, 1))).contains("byte 28: a packet names interface 0");
    assertThat(failure(SECTION + "00000006 00000000 00000000")).contains("cannot be 0 bytes");
    assertThat(failure(SECTION + "00000bad 0000000c 00000010")).contains("ends with 16");
    assertThat(failure(SECTION + block(6, "00000000"))).contains("too short for its contents");
    assertThat(failure(SECTION + rawInterface("0009 0001 7f000000"))).contains("10^-127 s");
  }

  private static String failure(String hex) {
    return assertThrows(CaptureException.class, () -> read(hex)).getMessage();
  }

  private static byte[] gzip(String hex) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes(hex));
    }
    return packed.toByteArray();
  }
}
