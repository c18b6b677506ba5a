package dev.rtpgen.core.sdp;

import dev.rtpgen.core.frames.FrameDepacketizer;
import dev.rtpgen.core.frames.FramePacketizer;
import dev.rtpgen.core.frames.Frames;
import dev.rtpgen.core.frames.MediaFrame;
import dev.rtpgen.core.sdp.spi.PayloadBody;
import dev.rtpgen.core.sdp.spi.PayloadFormat;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A payload format with the parameters that a description gave it: all that a sender, a receiver or
 * a probe needs to know. Immutable.
 *
 * @param <P> the format's parameters
 */
public final class Payload<P> {
  private final PayloadFormat<P> format;
  private final MediaFormat description;
  private final P parameters;

  /** For {@link PayloadFormat}, which has checked the parameters. */
  public Payload(PayloadFormat<P> format, MediaFormat description, P parameters) {
    this.format = format;
    this.description = description;
    this.parameters = parameters;
  }

  /** The format. */
  public PayloadFormat<P> format() {
    return format;
  }

  /** The text that this was read from, for {@link SdpBuilder}. */
  public MediaFormat description() {
    return description;
  }

  /** The typed parameters. */
  public P parameters() {
    return parameters;
  }

  /** The number in RTP headers. */
  public int payloadType() {
    return description.payloadType();
  }

  /** The encoding's name, as its schema spells it. */
  public String encoding() {
    return format.encoding();
  }

  /** Timestamp ticks in a second. */
  public int clockRate() {
    return format.rate(parameters);
  }

  /** Samples of sound in a second. It is the clock rate, unless the format says otherwise. */
  public int sampleRate() {
    return format.sampleRate(parameters);
  }

  /** The number of channels; at least 1. */
  public int channels() {
    return format.channels(parameters);
  }

  /** The description's ptime, or else the format's default. */
  public Optional<Duration> ptime() {
    return Optional.ofNullable(description.ptime()).or(format::defaultPtime);
  }

  /** The description's maxptime, or else the format's default. */
  public Optional<Duration> maxptime() {
    return Optional.ofNullable(description.maxptime()).or(format::defaultMaxptime);
  }

  /** The units, if a payload is nothing but a row of them. */
  public Optional<Units> units() {
    return format.units(parameters);
  }

  /**
   * The size of the packets to send, for the ptime and maxptime. Without a ptime it is 20 ms.
   *
   * @throws SdpException unless payloads are made of units that last a fixed time
   */
  public PacketSize packetSize() {
    return wholeUnits().packetSize(packetTime());
  }

  private Duration packetTime() {
    Duration ptime = ptime().orElse(Duration.ofMillis(20));
    Duration limit = maxptime().orElse(ptime);
    return limit.compareTo(ptime) < 0 ? limit : ptime;
  }

  /** A new packetizer for {@link #packetSize}. */
  public Packetizer packetizer() {
    return new Packetizer(wholeUnits(), packetSize().units());
  }

  /**
   * A new depacketizer.
   *
   * @throws SdpException unless payloads are made of units
   */
  public Depacketizer depacketizer() {
    return new Depacketizer(wholeUnits());
  }

  /** How frames map to packets, if the format declares that for these parameters. */
  public Optional<Frames> frames() {
    return format.frames(parameters);
  }

  /**
   * A new packetizer of frames. Frames of a fixed duration are gathered up to the ptime.
   *
   * @param maxPayloadBytes the MTU, less the IP, UDP and RTP headers
   * @throws SdpException if there are no {@link #frames}
   */
  public FramePacketizer framePacketizer(int maxPayloadBytes) {
    Frames frames = declaredFrames();
    int ticks = Math.max(1, frames.ticks());
    long count = new Units(1, ticks, clockRate()).count(packetTime());
    return new FramePacketizer(frames, maxPayloadBytes, count * ticks);
  }

  /**
   * A new depacketizer, which gives the frames of one source to the consumer.
   *
   * @throws SdpException if there are no {@link #frames}
   */
  public FrameDepacketizer frameDepacketizer(Consumer<MediaFrame> consumer) {
    return new FrameDepacketizer(declaredFrames(), consumer);
  }

  private Frames declaredFrames() {
    return frames()
        .orElseThrow(
            () -> new SdpException("no frame declaration of its schema applies to " + this));
  }

  /** A new reader of payloads, for one thread; empty if the format declares no layout. */
  public Optional<PayloadBody> newBody() {
    return format.newBody(parameters);
  }

  private Units wholeUnits() {
    return units().orElseThrow(() -> new SdpException(encoding() + " is not made of whole units"));
  }

  @Override
  public String toString() {
    return description.rtpmap() + (description.fmtp().isEmpty() ? "" : " " + description.fmtp());
  }
}
