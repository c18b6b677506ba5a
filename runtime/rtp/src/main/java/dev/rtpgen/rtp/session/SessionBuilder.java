package dev.rtpgen.rtp.session;

import dev.rtpgen.core.Settings;
import dev.rtpgen.core.Writer;
import dev.rtpgen.core.sdp.SdpException;
import dev.rtpgen.core.sdp.spi.ExtensionFormat;
import dev.rtpgen.rtp.internal.state.RtpTime;
import dev.rtpgen.rtp.internal.state.SessionOptions;
import dev.rtpgen.rtp.io.FrameSink;
import dev.rtpgen.rtp.io.FrameSource;
import dev.rtpgen.rtp.io.Sink;
import dev.rtpgen.rtp.io.Source;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Describes one session. It needs something to send or to receive; the rest has defaults. */
public final class SessionBuilder {
  private final SessionOptions options = new SessionOptions();
  private final List<SessionListener> listeners = new ArrayList<>();
  private @Nullable SessionLoop loop;

  SessionBuilder() {}

  /** Sends the source to the stream's address. The session closes the source. */
  public SessionBuilder send(MediaStream to, Source source) {
    sendPackets(to);
    options.source = source;
    return this;
  }

  /**
   * Sends the source's frames to the stream's address, each at its time. The session closes the
   * source.
   */
  public SessionBuilder sendFrames(MediaStream to, FrameSource source) {
    sendFrames(to);
    options.frameSource = source;
    return this;
  }

  /** Sends to the stream's address the frames that are given to {@link RtpSession#sendFrame}. */
  public SessionBuilder sendFrames(MediaStream to) {
    sendPackets(to);
    options.sendsFrames = true;
    return this;
  }

  /** Sends to the stream's address what is given to {@link RtpSession#send}, in any format. */
  public SessionBuilder sendPackets(MediaStream to) {
    options.remote = to;
    options.source = null;
    options.frameSource = null;
    options.sendsFrames = false;
    return this;
  }

  /**
   * Binds to the stream's address, and writes its units to the sink. The session closes the sink.
   */
  public SessionBuilder receive(MediaStream at, Sink sink) {
    receivePackets(at, packet -> {});
    options.sink = sink;
    return this;
  }

  /**
   * Binds to the stream's address, and writes its frames to the sink. The session closes the sink.
   */
  public SessionBuilder receiveFrames(MediaStream at, FrameSink sink) {
    receivePackets(at, packet -> {});
    options.frameSink = sink;
    return this;
  }

  /**
   * Gives a sink of frames nothing until a whole key frame comes: at the start, and after each
   * loss.
   */
  public SessionBuilder waitForKeyFrame() {
    options.waitForKeyFrame = true;
    return this;
  }

  /** Binds to the stream's address, and hands over the packets of all its payload types. */
  public SessionBuilder receivePackets(MediaStream at, PacketSink packets) {
    options.local = at;
    options.sink = null;
    options.frameSink = null;
    options.packetSink = packets;
    return this;
  }

  /** Runs on a shared loop, or a simulation's, instead of a thread of its own. */
  public SessionBuilder loop(SessionLoop loop) {
    this.loop = loop;
    return this;
  }

  /** Where a session that only sends binds. By default it takes any pair of ports. */
  public SessionBuilder sendFrom(InetSocketAddress address) {
    options.sendFrom = address;
    return this;
  }

  /** The interface for multicast. By default it is the one that the routes name for the group. */
  public SessionBuilder multicastInterface(NetworkInterface via) {
    options.multicastInterface = via;
    return this;
  }

  /** The hop limit for multicast. By default it is the SDP's, or else 1. */
  public SessionBuilder ttl(int hops) {
    options.ttl = (int) inRange("the TTL", hops, 0, 255);
    return this;
  }

  /**
   * The DiffServ code point of all that is sent, such as 46 for EF or 34 for AF41; 0 by default.
   */
  public SessionBuilder dscp(int codePoint) {
    options.dscp = (int) inRange("the DSCP", codePoint, 0, 63);
    return this;
  }

  /**
   * The size of the sockets' receive and send buffers, with a warning if the system grants less. By
   * default the session asks for 2 MiB to receive, and takes what it gets.
   */
  public SessionBuilder socketBuffer(int bytes) {
    options.socketBuffer = (int) inRange("the socket buffer's size", bytes, 4096, 1 << 30);
    return this;
  }

  /**
   * Sends to where the received stream comes from, once that is known, instead of to the remote
   * SDP's address: for a peer behind NAT (RFC 4961). Under SRTP only authenticated packets count.
   */
  public SessionBuilder replyToSource() {
    options.replyToSource = true;
    return this;
  }

  /**
   * Warns each time that the received stream stops for so long without a BYE, and when it returns.
   */
  public SessionBuilder warnWhenStopped(Duration time) {
    options.stoppedAfter =
        inRange("the time without packets in ms", time.toMillis(), 1, 86_400_000) * RtpTime.MILLI;
    return this;
  }

  /** The largest IP packet to send; 1500 by default. */
  public SessionBuilder mtu(int bytes) {
    options.mtu = (int) inRange("the MTU", bytes, 400, 65535);
    return this;
  }

  /** How far behind a paused source must fall to be silent rather than late; 100 ms by default. */
  public SessionBuilder minSilence(Duration time) {
    options.minSilence =
        inRange("the shortest silence in ms", time.toMillis(), 0, 3_600_000) * RtpTime.MILLI;
    return this;
  }

  /** How long received packets are held; 60 ms by default. */
  public SessionBuilder jitterBuffer(JitterBufferSettings settings) {
    options.jitterBuffer = settings;
    return this;
  }

  /** The name in RTCP. By default it is random, and the same for all sessions of the process. */
  public SessionBuilder cname(String name) {
    inRange("the CNAME's size", name.getBytes(StandardCharsets.UTF_8).length, 1, 255);
    options.cname = name;
    return this;
  }

  /** The SSRC to begin with, instead of a random one. */
  public SessionBuilder ssrc(long ssrc) {
    options.ssrc = inRange("the SSRC", ssrc, 0, RtpTime.WORD - 1);
    return this;
  }

  /** The first sequence number, instead of a random one. */
  public SessionBuilder firstSequence(int sequence) {
    options.firstSequence = (int) inRange("the sequence number", sequence, 0, 65535);
    return this;
  }

  /** The first timestamp, instead of a random one. */
  public SessionBuilder firstTimestamp(long timestamp) {
    options.firstTimestamp = inRange("the timestamp", timestamp, 0, RtpTime.WORD - 1);
    return this;
  }

  /** Makes the session's random choices repeatable, for tests. */
  public SessionBuilder seed(long seed) {
    options.seed = seed;
    return this;
  }

  /** Adds faults to the RTP that is sent. */
  public SessionBuilder impair(Impairments faults) {
    options.faults = faults.faults();
    return this;
  }

  /**
   * Adds a header extension (RFC 8285) to each packet, under the id of its {@code a=extmap}. If the
   * SDP has none for this direction, the session warns and sends no such extension.
   *
   * @param element its size at {@link #open} is what the session leaves room for in the MTU
   * @param fill sets the element's fields on the session's thread, given each packet's payload
   */
  public SessionBuilder sendExtension(
      ExtensionFormat<?> format, Writer<?> element, Consumer<ByteBuffer> fill) {
    options.extensions.add(new SessionOptions.Extension(format, element, fill));
    return this;
  }

  /** The numbers of XR blocks whose types can be set. */
  public SessionBuilder settings(Settings settings) {
    options.settings = settings;
    return this;
  }

  /** Adds XR blocks to every report. A {@link SessionListener} hears those that arrive. */
  public SessionBuilder extendedReports(XrSupplier supplier) {
    options.xr = supplier;
    return this;
  }

  /**
   * How many packets each parity packet protects, if the SDP has parity: 4 by default, 0 for none.
   */
  public SessionBuilder fecGroup(int packets) {
    options.fecGroup = (int) inRange("the FEC group's size", packets, 0, 48);
    return this;
  }

  /** How many later packets repeat a payload, if the SDP has redundancy. By default it says. */
  public SessionBuilder redCopies(int copies) {
    options.redundancy = (int) inRange("the number of copies", copies, 0, 8);
    return this;
  }

  /** Puts a stage on the send path, in place of the protection that the SDP negotiates. */
  public SessionBuilder sendStage(SendStage stage) {
    options.sendStage = stage;
    return this;
  }

  /** Puts a stage on the receive path, in place of the repair that the SDP negotiates. */
  public SessionBuilder receiveStage(ReceiveStage stage) {
    options.receiveStage = stage;
    return this;
  }

  /** Adds a listener. */
  public SessionBuilder listener(SessionListener listener) {
    listeners.add(listener);
    return this;
  }

  /** Takes the first warning of each kind, on the session's thread. By default they are logged. */
  public SessionBuilder warnings(Consumer<String> warnings) {
    options.warnings = warnings;
    return this;
  }

  /**
   * Binds the ports and starts. If that fails, the source and the sink are closed.
   *
   * @throws SdpException if the stream cannot be carried, as when its packets exceed the MTU
   */
  public RtpSession open() throws IOException {
    List<@Nullable Closeable> held =
        new ArrayList<>(
            Arrays.asList(options.source, options.sink, options.frameSource, options.frameSink));
    try {
      check();
      SessionLoop home = loop;
      if (home == null) {
        home = SessionLoop.start();
        held.add(home);
      }
      RtpSession session = new RtpSession(home, loop == null, options, List.copyOf(listeners));
      held.clear();
      held.add(session);
      home.loop.run(() -> session.start(listeners));
      return session;
    } catch (IOException | RuntimeException e) {
      held.removeIf(Objects::isNull);
      for (Closeable resource : held) {
        try {
          resource.close();
        } catch (IOException | RuntimeException second) {
          e.addSuppressed(second);
        }
      }
      throw e;
    }
  }

  private void check() {
    if (options.remote == null && options.local == null) {
      throw new IllegalStateException("a session needs something to send or to receive");
    }
    if (options.replyToSource && (options.remote == null || options.local == null)) {
      throw new IllegalStateException("replyToSource needs a stream to send and one to receive");
    }
    requireUnits(options.source == null ? null : options.remote);
    requireUnits(options.sink == null ? null : options.local);
  }

  private static void requireUnits(@Nullable MediaStream stream) {
    if (stream != null && !stream.hasTimedUnits()) {
      throw new SdpException(
          stream.payload().encoding()
              + " cannot be read or written as a stream of bytes, since its packets are not rows of units of one size and duration; use "
              + (stream.payload().frames().isPresent()
                  ? "sendFrames or receiveFrames"
                  : "sendPackets or receivePackets"));
    }
  }

  private static long inRange(String what, long value, long min, long max) {
    if (value < min || value > max) {
      throw new IllegalArgumentException(what + " is " + value + ", not in " + min + ".." + max);
    }
    return value;
  }
}
