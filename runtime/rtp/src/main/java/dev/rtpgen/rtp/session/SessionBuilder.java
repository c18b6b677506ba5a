package dev.rtpgen.rtp.session;

import dev.rtpgen.core.Settings;
import dev.rtpgen.core.sdp.SdpException;
import dev.rtpgen.rtp.io.Sink;
import dev.rtpgen.rtp.io.Source;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Describes one session. It needs something to send or to receive; the rest has defaults. */
public final class SessionBuilder {
  private static final SecureRandom SECURE = new SecureRandom();

  /** One for the process, so that receivers can tell that its streams belong together. */
  private static final String PROCESS_CNAME = randomCname();

  @Nullable MediaStream remote;
  @Nullable MediaStream local;
  @Nullable Source source;
  @Nullable Sink sink;
  PacketSink packetSink = packet -> {};
  @Nullable InetSocketAddress sendFrom;
  @Nullable NetworkInterface multicastInterface;
  @Nullable Integer ttl;
  int mtu = 1500;
  long minSilence = 100 * Times.MILLI;
  JitterBufferSettings jitterBuffer = JitterBufferSettings.DEFAULT;
  String cname = PROCESS_CNAME;
  @Nullable Long ssrc;
  @Nullable Integer firstSequence;
  @Nullable Long firstTimestamp;
  @Nullable Impairments impairments;
  Settings settings = Settings.defaults();
  XrSupplier xr = (budget, now) -> List.of();
  @Nullable Integer fecGroup;
  @Nullable Integer redundancy;
  @Nullable SendStage sendStage;
  @Nullable ReceiveStage receiveStage;
  final List<SessionListener> listeners = new ArrayList<>();
  Consumer<String> warnings =
      message -> System.getLogger("dev.rtpgen.rtp").log(System.Logger.Level.WARNING, message);
  private @Nullable SessionLoop loop;
  private @Nullable Long seed;

  SessionBuilder() {}

  private static String randomCname() {
    byte[] bytes = new byte[12];
    SECURE.nextBytes(bytes);
    return Base64.getEncoder().encodeToString(bytes);
  }

  /** Sends the source to the stream's address. The session closes the source. */
  public SessionBuilder send(MediaStream to, Source source) {
    this.remote = to;
    this.source = source;
    return this;
  }

  /** Sends to the stream's address what is given to {@link RtpSession#send}, in any format. */
  public SessionBuilder sendPackets(MediaStream to) {
    this.remote = to;
    this.source = null;
    return this;
  }

  /**
   * Binds to the stream's address, and writes its units to the sink. The session closes the sink.
   */
  public SessionBuilder receive(MediaStream at, Sink sink) {
    this.local = at;
    this.sink = sink;
    return this;
  }

  /** Binds to the stream's address, and hands over the packets of all its payload types. */
  public SessionBuilder receivePackets(MediaStream at, PacketSink packets) {
    this.local = at;
    this.sink = null;
    this.packetSink = packets;
    return this;
  }

  /** Runs on a shared loop, or a simulation's, instead of a thread of its own. */
  public SessionBuilder loop(SessionLoop loop) {
    this.loop = loop;
    return this;
  }

  /** Where a session that only sends binds. By default it takes any pair of ports. */
  public SessionBuilder sendFrom(InetSocketAddress address) {
    sendFrom = address;
    return this;
  }

  /** The interface for multicast. By default it is the one that the routes name for the group. */
  public SessionBuilder multicastInterface(NetworkInterface via) {
    multicastInterface = via;
    return this;
  }

  /** The hop limit for multicast. By default it is the SDP's, or else 1. */
  public SessionBuilder ttl(int hops) {
    ttl = (int) inRange("the TTL", hops, 0, 255);
    return this;
  }

  /** The largest IP packet to send; 1500 by default. */
  public SessionBuilder mtu(int bytes) {
    mtu = (int) inRange("the MTU", bytes, 400, 65535);
    return this;
  }

  /** How far behind a paused source must fall to be silent rather than late; 100 ms by default. */
  public SessionBuilder minSilence(Duration time) {
    minSilence = inRange("the shortest silence in ms", time.toMillis(), 0, 3_600_000) * Times.MILLI;
    return this;
  }

  /** How long received packets are held; 60 ms by default. */
  public SessionBuilder jitterBuffer(JitterBufferSettings settings) {
    jitterBuffer = settings;
    return this;
  }

  /** The name in RTCP. By default it is random, and the same for all sessions of the process. */
  public SessionBuilder cname(String name) {
    inRange("the CNAME's size", name.getBytes(StandardCharsets.UTF_8).length, 1, 255);
    cname = name;
    return this;
  }

  /** The SSRC to begin with, instead of a random one. */
  public SessionBuilder ssrc(long ssrc) {
    this.ssrc = inRange("the SSRC", ssrc, 0, Times.WORD - 1);
    return this;
  }

  /** The first sequence number, instead of a random one. */
  public SessionBuilder firstSequence(int sequence) {
    firstSequence = (int) inRange("the sequence number", sequence, 0, 65535);
    return this;
  }

  /** The first timestamp, instead of a random one. */
  public SessionBuilder firstTimestamp(long timestamp) {
    firstTimestamp = inRange("the timestamp", timestamp, 0, Times.WORD - 1);
    return this;
  }

  /** Makes the session's random choices repeatable, for tests. */
  public SessionBuilder seed(long seed) {
    this.seed = seed;
    return this;
  }

  /** Adds faults to the RTP that is sent. */
  public SessionBuilder impair(Impairments faults) {
    impairments = faults;
    return this;
  }

  /** The numbers of XR blocks whose types can be set. */
  public SessionBuilder settings(Settings settings) {
    this.settings = settings;
    return this;
  }

  /** Adds XR blocks to every report. A {@link SessionListener} hears those that arrive. */
  public SessionBuilder extendedReports(XrSupplier supplier) {
    xr = supplier;
    return this;
  }

  /**
   * How many packets each parity packet protects, if the SDP has parity: 4 by default, 0 for none.
   */
  public SessionBuilder fecGroup(int packets) {
    fecGroup = (int) inRange("the FEC group's size", packets, 0, 48);
    return this;
  }

  /** How many later packets repeat a payload, if the SDP has redundancy. By default it says. */
  public SessionBuilder redCopies(int copies) {
    redundancy = (int) inRange("the number of copies", copies, 0, 8);
    return this;
  }

  /** Puts a stage on the send path, in place of the protection that the SDP negotiates. */
  public SessionBuilder sendStage(SendStage stage) {
    sendStage = stage;
    return this;
  }

  /** Puts a stage on the receive path, in place of the repair that the SDP negotiates. */
  public SessionBuilder receiveStage(ReceiveStage stage) {
    receiveStage = stage;
    return this;
  }

  /** Adds a listener. */
  public SessionBuilder listener(SessionListener listener) {
    listeners.add(listener);
    return this;
  }

  /** Takes the first warning of each kind, on the session's thread. By default they are logged. */
  public SessionBuilder warnings(Consumer<String> warnings) {
    this.warnings = warnings;
    return this;
  }

  /**
   * Binds the ports and starts. If that fails, the source and the sink are closed.
   *
   * @throws SdpException if the stream cannot be carried, as when its packets exceed the MTU
   */
  public RtpSession open() throws IOException {
    List<@Nullable Closeable> held = new ArrayList<>();
    held.add(source);
    held.add(sink);
    try {
      check();
      SessionLoop home = loop;
      if (home == null) {
        home = SessionLoop.start();
        held.add(home);
      }
      RtpSession session = new RtpSession(home, loop == null, this);
      held.clear();
      held.add(session);
      session.start();
      return session;
    } catch (IOException | RuntimeException e) {
      held.forEach(resource -> closeAfter(e, resource));
      throw e;
    }
  }

  private void check() {
    if (remote == null && local == null) {
      throw new IllegalStateException("a session needs something to send or to receive");
    }
    requireUnits(source == null ? null : remote);
    requireUnits(sink == null ? null : local);
  }

  private static void requireUnits(@Nullable MediaStream stream) {
    if (stream != null && !stream.hasTimedUnits()) {
      throw new SdpException(
          stream.payload().encoding()
              + " is not made of units of a fixed size and time, so it travels as packets, not as a stream of bytes");
    }
  }

  private static void closeAfter(Exception failure, @Nullable Closeable resource) {
    try {
      if (resource != null) {
        resource.close();
      }
    } catch (IOException | RuntimeException e) {
      failure.addSuppressed(e);
    }
  }

  RandomGenerator newRandom() {
    return seed == null ? SECURE : new SplittableRandom(seed);
  }

  private static long inRange(String what, long value, long min, long max) {
    if (value < min || value > max) {
      throw new IllegalArgumentException(what + " is " + value + ", not in " + min + ".." + max);
    }
    return value;
  }
}
