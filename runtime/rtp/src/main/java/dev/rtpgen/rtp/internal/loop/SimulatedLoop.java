package dev.rtpgen.rtp.internal.loop;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;

/** A loop without a thread or sockets: time passes when it is told to, and datagrams take none. */
public final class SimulatedLoop extends Loop {
  private static final int FIRST_FREE_PORT = 49152;

  private record InFlight(ByteBuffer bytes, InetSocketAddress from, InetSocketAddress to) {}

  private final List<MemoryPort> ports = new ArrayList<>();
  private final Queue<InFlight> inFlight = new ArrayDeque<>();
  private final Queue<Runnable> actions = new ArrayDeque<>();
  private long now;
  private int nextPort = FIRST_FREE_PORT;
  private boolean running;

  public SimulatedLoop(long start) {
    now = start;
  }

  /** Runs everything that is due until that much later. */
  public void advance(long nanos) {
    if (running) {
      throw new IllegalStateException("a session's callback cannot advance the time");
    }
    long end = now + nanos;
    running = true;
    try {
      for (settle(); nextDeadline() <= end; settle()) {
        now = Math.max(now, nextDeadline());
        runTimers(1);
      }
      now = end;
    } finally {
      running = false;
    }
  }

  private void settle() {
    while (!inFlight.isEmpty() || !actions.isEmpty()) {
      if (actions.isEmpty()) {
        deliver(inFlight.remove());
      } else {
        actions.remove().run();
      }
    }
  }

  private void deliver(InFlight datagram) {
    for (MemoryPort port : ports) {
      if (overlap(port.address, datagram.to)) {
        port.receiver.receive(datagram.bytes.clear(), datagram.from);
      }
    }
  }

  private static boolean overlap(InetSocketAddress bound, InetSocketAddress other) {
    return bound.getPort() == other.getPort()
        && (bound.getAddress().isAnyLocalAddress()
            || bound.getAddress().equals(other.getAddress()));
  }

  /** Queues a datagram, which arrives when time is next advanced. */
  public void send(ByteBuffer datagram, InetSocketAddress from, InetSocketAddress to) {
    byte[] bytes = new byte[datagram.remaining()];
    datagram.get(datagram.position(), bytes);
    inFlight.add(new InFlight(ByteBuffer.wrap(bytes), from, to));
  }

  @Override
  public long now() {
    return now;
  }

  @Override
  public boolean isRealTime() {
    return false;
  }

  @Override
  public boolean isCurrent() {
    return running;
  }

  @Override
  public void execute(Runnable action) {
    actions.add(action);
  }

  @Override
  public <T, E extends Exception> T call(Task<T, E> task) throws E {
    return task.run();
  }

  @Override
  public Port open(Binding binding, Port.Receiver receiver) throws IOException {
    InetSocketAddress asked = binding.local();
    InetSocketAddress local =
        asked.getPort() == 0 ? new InetSocketAddress(asked.getAddress(), freePort()) : asked;
    if (!local.getAddress().isMulticastAddress()
        && ports.stream().anyMatch(port -> overlap(port.address, local))) {
      throw new BindException("cannot bind " + Binding.text(local) + ": the port is busy");
    }
    MemoryPort port = new MemoryPort(local, receiver);
    ports.add(port);
    return port;
  }

  /** Even, and so is the next, which leaves room for RTCP. */
  private int freePort() {
    int port = nextPort;
    nextPort = port == 65534 ? FIRST_FREE_PORT : port + 2;
    return port;
  }

  @Override
  public void close() {
    ports.clear();
  }

  private final class MemoryPort implements Port {
    final InetSocketAddress address;
    final Receiver receiver;
    private final InetSocketAddress sendsFrom;

    MemoryPort(InetSocketAddress address, Receiver receiver) {
      this.address = address;
      this.receiver = receiver;
      InetAddress host = address.getAddress();
      // Members of a group stand for different machines, so each gets a port of its own.
      int port = host.isMulticastAddress() ? freePort() : address.getPort();
      boolean named = !host.isMulticastAddress() && !host.isAnyLocalAddress();
      sendsFrom = new InetSocketAddress(named ? host : InetAddress.getLoopbackAddress(), port);
    }

    @Override
    public InetSocketAddress address() {
      return address;
    }

    @Override
    public void send(ByteBuffer datagram, InetSocketAddress to) {
      SimulatedLoop.this.send(datagram, sendsFrom, to);
    }

    @Override
    public boolean isOwn(InetSocketAddress from) {
      return from.equals(sendsFrom);
    }

    @Override
    public void close() {
      ports.remove(this);
    }
  }
}
