package dev.rtpgen.benchmarks.scenarios;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.ByteBuffer;
import org.junit.jupiter.api.Test;

/** Runs the scenarios' own checks on a little work. Nothing here is timed. */
class ScenariosTest {
  @Test
  void bothReceiversGetEveryPacket() {
    assertDoesNotThrow(() -> ReceiveScenario.measure(50));
  }

  @Test
  void everyPacedPacketIsTimedAndDelivered() throws Exception {
    StreamsScenario.Outcome outcome = StreamsScenario.measure(3, 10);

    assertEquals(30, outcome.errors().length);
    assertEquals(0, outcome.lost());
  }

  @Test
  void theSchemaOfManyStructsGenerates() {
    assertDoesNotThrow(() -> GeneratorScenario.millisPerStruct(8, 1));
  }

  @Test
  void aRepeatedPayloadStopsTheRun() {
    NumberedAudio.Checking sink = new NumberedAudio.Checking();
    ByteBuffer payload = ByteBuffer.allocate(NumberedAudio.PAYLOAD_BYTES);
    sink.write(payload);

    assertThrows(IllegalStateException.class, () -> sink.write(payload));
  }

  @Test
  void aReportThatLacksAStreamStopsTheRun() {
    String stream = "  50000 packets, 50 lost (0.1%)\n";
    InspectScenario.checkReport(stream.repeat(10), 500_000);

    assertThrows(
        IllegalStateException.class, () -> InspectScenario.checkReport(stream.repeat(9), 500_000));
  }
}
