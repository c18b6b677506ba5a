package dev.rtpgen.rtp.session;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;

/** What tests in simulated time share. */
abstract class Simulated {
  /** 0xe0000000 seconds after 1900. */
  static final Instant START = Instant.ofEpochSecond(0xe000_0000L - 2_208_988_800L);

  static final long START_NANOS = START.getEpochSecond() * 1_000_000_000;

  final Simulation simulation = new Simulation(START);
  final Recording sink = new Recording();
  final Tap tap = new Tap();
  final List<String> warnings = new ArrayList<>();
  private long seed;

  SessionBuilder builder() {
    seed++;
    return RtpSession.builder()
        .loop(simulation.loop())
        .seed(seed)
        .cname("p" + seed)
        .warnings(warnings::add);
  }

  void advance(long millis) {
    simulation.advance(Duration.ofMillis(millis));
  }

  @AfterEach
  void closeSessions() throws IOException {
    simulation.close();
  }
}
