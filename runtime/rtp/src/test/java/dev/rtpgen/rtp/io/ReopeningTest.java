package dev.rtpgen.rtp.io;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class ReopeningTest {
  private final List<String> warnings = new ArrayList<>();

  @Test
  void aProgramThatEndsIsStartedAgainOnAUnitBoundary() throws IOException {
    Source source =
        Reopening.source(() -> Sources.process(List.of("printf", "abcde")), 4, warnings::add);
    assertThat(new String(Streams.read(source, 13), UTF_8)).isEqualTo("abcde\0\0\0abcde");
    source.close();
    assertThat(warnings)
        .containsExactly("the output of printf has ended; opening it again each second");
  }

  @Test
  void framesGoOnInTimeAfterTheirSourceReturns() throws IOException {
    Reopening.Opener<FrameSource> oneFrame =
        () -> {
          Deque<TimedFrame> frames =
              new ArrayDeque<>(List.of(new TimedFrame(ByteBuffer.allocate(1), 0, 0, true)));
          return frames::poll;
        };
    try (FrameSource source = Reopening.frameSource(oneFrame, 8000, warnings::add)) {
      assertThat(source.read().timestamp()).isEqualTo(0);
      assertThat(source.read().timestamp()).isAtLeast(8000);
    }
  }

  @Test
  void aSinkThatFailsIsOpenedAgainAndOneThatStaysAwayIsAFailure() throws Exception {
    boolean[] plugged = {true};
    int[] opened = {0};
    Sink device =
        units -> {
          if (!plugged[0]) {
            throw new IOException("unplugged");
          }
        };
    Sink sink = Reopening.sink(() -> ++opened[0] > 0 ? device : null, warnings::add);
    plugged[0] = false;
    sink.write(ByteBuffer.allocate(1));
    plugged[0] = true;
    while (warnings.size() < 2) {
      sink.write(ByteBuffer.allocate(1));
      Thread.sleep(20);
    }
    assertThat(opened[0]).isEqualTo(2);
    assertThat(warnings.get(1)).startsWith("the sink works again, after ");
    plugged[0] = false;
    sink.write(ByteBuffer.allocate(1));
    assertThat(assertThrows(IOException.class, sink::close))
        .hasMessageThat()
        .isEqualTo("the sink did not come back: unplugged");
  }
}
