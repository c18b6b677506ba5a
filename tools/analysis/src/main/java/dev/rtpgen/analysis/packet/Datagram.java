package dev.rtpgen.analysis.packet;

import dev.rtpgen.capture.CapturedPacket;
import dev.rtpgen.capture.Flow;
import dev.rtpgen.core.View;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A UDP payload, or one packet that TCP or TURN carried. The one being read is reused and borrows
 * its bytes; a {@link #copy} owns them.
 */
public final class Datagram {
  /** The {@link #channel} of everything but RTSP's interleaved data. */
  public static final int NO_CHANNEL = -1;

  private @Nullable Flow flow;
  private long frame;
  private long timeNanos;
  private int ttl;
  private int channel;
  private boolean udp;
  private boolean firstOfFrame;
  private String tunnel = "";
  private byte[] buffer = {};
  private int offset;
  private int size;
  private int originalSize;

  /** Becomes the payload of a captured packet. */
  public void set(CapturedPacket packet) {
    flow = packet.flow();
    firstOfFrame = frame != packet.frame();
    tunnel = packet.tunnel();
    frame = packet.frame();
    timeNanos = packet.timeNanos();
    ttl = packet.ttl();
    channel = NO_CHANNEL;
    udp = packet.isUdp();
    hold(packet.buffer(), packet.payloadOffset(), packet.payloadSize(), packet.originalSize());
  }

  /** Takes other bytes, and keeps its flow and time. */
  public void hold(byte[] buffer, int offset, int size, int originalSize) {
    this.buffer = buffer;
    this.offset = offset;
    this.size = size;
    this.originalSize = originalSize;
  }

  /** A datagram of the same flow and time, over the same bytes. */
  public Datagram duplicate() {
    Datagram twin = new Datagram();
    twin.flow = flow;
    twin.frame = frame;
    twin.timeNanos = timeNanos;
    twin.ttl = ttl;
    twin.channel = channel;
    twin.udp = udp;
    twin.firstOfFrame = firstOfFrame;
    twin.tunnel = tunnel;
    twin.hold(buffer, offset, size, originalSize);
    return twin;
  }

  public Datagram copy() {
    Datagram copy = duplicate();
    copy.hold(bytes(), 0, size, originalSize);
    return copy;
  }

  /** Wraps a view over the bytes, and answers whether the view could frame them. */
  public boolean wrap(View<?, ?> view) {
    return view.tryWrap(buffer, offset, size);
  }

  /** Whether a snap length took its end. */
  public boolean isCut() {
    return size < originalSize;
  }

  public byte[] bytes() {
    return Arrays.copyOfRange(buffer, offset, offset + size);
  }

  public Flow flow() {
    return Objects.requireNonNull(flow);
  }

  public long frame() {
    return frame;
  }

  public long timeNanos() {
    return timeNanos;
  }

  public int ttl() {
    return ttl;
  }

  public int channel() {
    return channel;
  }

  public void channel(int channel) {
    this.channel = channel;
  }

  public boolean isUdp() {
    return udp;
  }

  /** False for the later packets of an 802.11 aggregate. */
  public boolean isFirstOfFrame() {
    return firstOfFrame;
  }

  public void tunnel(String name) {
    tunnel = name;
  }

  /** The innermost tunnel or framing that it travelled in; empty for plain UDP. */
  public String carrier() {
    return channel != NO_CHANNEL ? "RTSP" : udp || tunnel.equals("TURN") ? tunnel : "TCP";
  }

  public byte[] buffer() {
    return buffer;
  }

  public int offset() {
    return offset;
  }

  public int size() {
    return size;
  }

  public int originalSize() {
    return originalSize;
  }
}
