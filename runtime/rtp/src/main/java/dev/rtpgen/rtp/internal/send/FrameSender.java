package dev.rtpgen.rtp.internal.send;

import dev.rtpgen.core.frames.FramePacketizer;
import dev.rtpgen.rtp.internal.loop.Timer;
import dev.rtpgen.rtp.internal.state.RtpTime;
import dev.rtpgen.rtp.internal.state.SessionState;
import dev.rtpgen.rtp.io.TimedFrame;
import dev.rtpgen.rtp.session.Counter;
import java.nio.ByteBuffer;

/**
 * Packetizes one frame at a time. A large frame is spread over most of the time until the next,
 * since a burst of hundreds of packets overflows the buffers of switches and receivers.
 */
public final class FrameSender {
  /** So much may leave at once. */
  private static final int BURST_BYTES = 16 << 10;

  /** A sender that has fallen behind still lets the loop read its sockets. */
  private static final int MAX_PACKETS_IN_A_ROW = 64;

  private static final long LONGEST_INTERVAL = 50 * RtpTime.MILLI;
  private static final double SPREAD = 0.75;

  private final SessionState session;
  final RtpSender sender;
  private final FramePacketizer packetizer;
  final int clockRate;
  private final ByteBuffer payload;
  private final Timer timer;
  private ByteBuffer frame = ByteBuffer.allocate(0);
  private long interval = RtpTime.SECOND / 30;
  private long sendTime;
  private long startedAt;
  private long sentBytes;

  public FrameSender(SessionState session, RtpSender sender) {
    this.session = session;
    this.sender = sender;
    clockRate = sender.format.clockRate();
    payload = ByteBuffer.allocate(sender.maxPayload());
    packetizer = sender.format.framePacketizer(payload.capacity());
    timer = session.timer(this::sendDue);
  }

  /** Copies the frame and begins to send it, after all that is left of the one before. */
  public void send(TimedFrame next) {
    sendRest();
    long step = RtpTime.nanos(Math.abs(next.sendTime() - sendTime), clockRate);
    interval = step == 0 ? interval : Math.min(step, LONGEST_INTERVAL);
    sendTime = next.sendTime();
    startedAt = session.loop.now();
    sentBytes = 0;
    int size = next.data().remaining();
    frame = frame.capacity() < size ? ByteBuffer.allocate(size + size / 4) : frame;
    frame.clear().put(0, next.data(), next.data().position(), size).limit(size);
    packetizer.add(frame, next.timestamp(), next.key());
    sendDue();
    session.count(Counter.FRAMES_SENT);
  }

  private void sendDue() {
    double nanosPerByte = SPREAD * interval / frame.limit();
    double dueBytes = BURST_BYTES + (session.loop.now() - startedAt) / nanosPerByte;
    for (int i = 0; i < MAX_PACKETS_IN_A_ROW && sentBytes < dueBytes; i++) {
      if (!sendPacket()) {
        return;
      }
    }
    timer.at(startedAt + (long) ((sentBytes - BURST_BYTES / 2) * nanosPerByte));
  }

  private boolean sendPacket() {
    packetizer.sequence(sender.media.sequence);
    if (!packetizer.next(payload.clear())) {
      return false;
    }
    sentBytes += payload.flip().limit();
    long ticks = packetizer.timestamp();
    long mediaTime = startedAt + RtpTime.nanos(RtpTime.between(sendTime, ticks), clockRate);
    sender.send(sender.format.payloadType(), payload, ticks, packetizer.marker(), mediaTime);
    return true;
  }

  private void sendRest() {
    while (sendPacket()) {
      timer.cancel();
    }
  }

  /** When the latest frame's time is over. */
  long endOfFrame() {
    return startedAt + interval;
  }

  /** Sends all that is held, also frames that were waiting to share a packet. */
  public void flush() {
    sendRest();
    packetizer.flush();
    sendRest();
  }
}
