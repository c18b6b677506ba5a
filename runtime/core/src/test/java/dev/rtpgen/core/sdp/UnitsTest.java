package dev.rtpgen.core.sdp;

import static com.google.common.truth.Truth.assertThat;

import java.nio.ByteBuffer;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnitsTest {
  @ParameterizedTest
  @CsvSource({
    "18,4,48000,1460,6",
    "18,4,44100,1188,6",
    "20,240,8000,70,90",
    "4,4,44100,176,4",
    "192,1,48000,1460,0.145834"
  })
  void findsThePtimeThatFits(int bytes, int ticks, int rate, int room, String ptime) {
    Units units = new Units(bytes, ticks, rate);
    Duration longest = units.longestPtime(room).orElseThrow();
    assertThat(MediaFormat.milliseconds(longest)).isEqualTo(ptime);
    assertThat(units.packetSize(longest).bytes()).isAtMost(room);
    assertThat(units.longestPtime(bytes - 1)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "1,48000,330,16",
    "1,48000,125,6",
    "4,44100,3990,44",
    "4,44100,6000,66",
    "240,8000,50000,1"
  })
  void roundsAFractionalPtimeToTheNearestUnitAndAWholeOneDown(
      int ticks, int rate, long microseconds, int units) {
    Duration ptime = Duration.ofNanos(microseconds * 1000);
    assertThat(new Units(2, ticks, rate).packetSize(ptime).units()).isEqualTo(units);
  }

  @Test
  void packsWholeUnitsAndLeavesTheRest() {
    Packetizer packetizer = new Packetizer(new Units(2, 4, 8000), 2);
    ByteBuffer source = ByteBuffer.wrap(new byte[] {1, 2, 3, 4, 5, 6, 7});
    ByteBuffer target = ByteBuffer.allocate(6);
    assertThat(packetizer.pack(source, target)).isEqualTo(2);
    assertThat(packetizer.pack(source, target)).isEqualTo(0);
    assertThat(packetizer.packRest(source, target)).isEqualTo(1);
    assertThat(packetizer.packRest(source, target)).isEqualTo(0);
    assertThat(target.array()).isEqualTo(new byte[] {1, 2, 3, 4, 5, 6});
    assertThat(source.remaining()).isEqualTo(1);
  }

  @Test
  void findsEachUnitAndItsTimestamp() {
    Depacketizer depacketizer = new Depacketizer(new Units(2, 240, 8000));
    ByteBuffer packet = ByteBuffer.wrap(new byte[] {9, 1, 2, 3, 4, 9});
    assertThat(depacketizer.wrap(packet, 1, 4)).isTrue();
    assertThat(depacketizer.ticks()).isEqualTo(480);
    assertThat(depacketizer.offset(1)).isEqualTo(3);
    assertThat(depacketizer.timestamp(4294967290L, 1)).isEqualTo(234);
    ByteBuffer target = ByteBuffer.allocate(4);
    depacketizer.copyTo(target);
    assertThat(target.array()).isEqualTo(new byte[] {1, 2, 3, 4});
    assertThat(depacketizer.wrap(packet, 1, 5)).isFalse();
    assertThat(depacketizer.count()).isEqualTo(0);
  }
}
