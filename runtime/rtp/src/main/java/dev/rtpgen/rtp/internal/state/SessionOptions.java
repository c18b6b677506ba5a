package dev.rtpgen.rtp.internal.state;

import dev.rtpgen.core.Settings;
import dev.rtpgen.core.Writer;
import dev.rtpgen.core.sdp.Direction;
import dev.rtpgen.core.sdp.attribute.ExtMap;
import dev.rtpgen.core.sdp.spi.ExtensionFormat;
import dev.rtpgen.rtp.io.FrameSink;
import dev.rtpgen.rtp.io.FrameSource;
import dev.rtpgen.rtp.io.Sink;
import dev.rtpgen.rtp.io.Source;
import dev.rtpgen.rtp.session.JitterBufferSettings;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.PacketSink;
import dev.rtpgen.rtp.session.ReceiveStage;
import dev.rtpgen.rtp.session.SendStage;
import dev.rtpgen.rtp.session.XrSupplier;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** What a {@code SessionBuilder} has been told, which documents each field. */
public final class SessionOptions {

  /** The shares and times of {@code Impairments}. */
  public record Faults(
      long seed,
      double drop,
      double duplicate,
      double reorder,
      double delay,
      long delayNanos,
      long jitterNanos) {}

  /** A header extension to send. */
  public record Extension(
      ExtensionFormat<?> format, Writer<?> element, Consumer<ByteBuffer> fill) {}

  private static final SecureRandom SECURE = new SecureRandom();

  /** One for the process, so that receivers can tell that its streams belong together. */
  private static final String PROCESS_CNAME = randomCname();

  public @Nullable MediaStream remote;
  public @Nullable MediaStream local;
  public @Nullable Source source;
  public @Nullable Sink sink;
  public boolean sendsFrames;
  public @Nullable FrameSource frameSource;
  public @Nullable FrameSink frameSink;
  public boolean waitForKeyFrame;
  public PacketSink packetSink = packet -> {};
  public @Nullable InetSocketAddress sendFrom;
  public @Nullable NetworkInterface multicastInterface;
  public @Nullable Integer ttl;
  public int mtu = 1500;
  public int dscp;
  public int socketBuffer;
  public boolean replyToSource;
  public long stoppedAfter;
  public long minSilence = 100 * RtpTime.MILLI;
  public JitterBufferSettings jitterBuffer = JitterBufferSettings.DEFAULT;
  public String cname = PROCESS_CNAME;
  public @Nullable Long ssrc;
  public @Nullable Integer firstSequence;
  public @Nullable Long firstTimestamp;
  public @Nullable Faults faults;
  public Settings settings = Settings.defaults();
  public @Nullable XrSupplier xr;
  public final List<Extension> extensions = new ArrayList<>();
  public @Nullable Integer fecGroup;
  public @Nullable Integer redundancy;
  public @Nullable SendStage sendStage;
  public @Nullable ReceiveStage receiveStage;
  public Consumer<String> warnings =
      message -> System.getLogger("dev.rtpgen.rtp").log(System.Logger.Level.WARNING, message);
  public @Nullable Long seed;

  private static String randomCname() {
    byte[] bytes = new byte[12];
    SECURE.nextBytes(bytes);
    return Base64.getEncoder().encodeToString(bytes);
  }

  RandomGenerator newRandom() {
    return seed == null ? SECURE : new SplittableRandom(seed);
  }

  /** The stream to send, or else the one to receive. */
  public MediaStream farStream() {
    return Objects.requireNonNull(remote != null ? remote : local);
  }

  /** The stream to receive, or else the one to send. */
  public MediaStream nearStream() {
    return local != null ? local : farStream();
  }

  /** Whether the SDP lets RTP flow out. */
  public boolean sends() {
    return flows(local, remote);
  }

  /** The id under which the SDP lets a header extension flow out; 0 if it does not. */
  public int idToSend(ExtensionFormat<?> format) {
    int id = format.idIn(farStream().media());
    boolean flows =
        nearStream().media().extMaps().equals(farStream().media().extMaps())
            ? has(farStream(), id, map -> map.sends() || map.receives())
            : has(nearStream(), id, ExtMap::sends) && has(farStream(), id, ExtMap::receives);
    return flows ? id : 0;
  }

  private static boolean has(MediaStream stream, int id, Predicate<ExtMap> direction) {
    return stream.media().extMaps().stream().filter(map -> map.id() == id).anyMatch(direction);
  }

  /** Whether the SDP lets RTP flow in. */
  public boolean receives() {
    return flows(remote, local);
  }

  /**
   * A lone description says {@code sendonly} or {@code recvonly} from either end's point of view,
   * so those count only in an offer and its answer.
   */
  private static boolean flows(@Nullable MediaStream from, @Nullable MediaStream to) {
    if (from == null || to == null || from.media().direction() == to.media().direction()) {
      return to != null && to.media().direction() != Direction.INACTIVE;
    }
    return from.media().direction().sends() && to.media().direction().receives();
  }
}
