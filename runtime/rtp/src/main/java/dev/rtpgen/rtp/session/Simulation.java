package dev.rtpgen.rtp.session;

import dev.rtpgen.rtp.internal.loop.SimulatedLoop;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/**
 * A clock and a network for tests. Sessions on its {@link #loop} use no socket and no thread, and
 * do their work, sources and sinks included, inside {@link #advance}. It belongs to one thread.
 */
public final class Simulation implements Closeable {
  private final SimulatedLoop simulated;
  private final SessionLoop loop;

  /** Starts at that time of day. */
  public Simulation(Instant start) {
    simulated = new SimulatedLoop(ChronoUnit.NANOS.between(Instant.EPOCH, start));
    loop = new SessionLoop(simulated);
  }

  /** For {@link SessionBuilder#loop}. */
  public SessionLoop loop() {
    return loop;
  }

  /** Lets time pass, as fast as the work can be done. */
  public void advance(Duration time) {
    if (time.isNegative()) {
      throw new IllegalArgumentException("time cannot go back");
    }
    simulated.advance(time.toNanos());
  }

  /**
   * Plays a peer. The datagram arrives at the present time, when {@link #advance} is next called.
   */
  public void send(byte[] datagram, InetSocketAddress from, InetSocketAddress to) {
    simulated.send(ByteBuffer.wrap(datagram), from, to);
  }

  @Override
  public void close() throws IOException {
    loop.close();
  }
}
