package dev.rtpgen.analysis.media;

import static dev.rtpgen.dsl.diagnostic.Words.count;

import dev.rtpgen.analysis.FrameOrder;
import dev.rtpgen.analysis.PacketListener;
import dev.rtpgen.analysis.packet.Datagram;
import dev.rtpgen.analysis.packet.StreamPacket;
import dev.rtpgen.analysis.print.Addresses;
import dev.rtpgen.analysis.stream.RtcpSender;
import dev.rtpgen.analysis.stream.RtpStream;
import dev.rtpgen.capture.Flow;
import dev.rtpgen.core.Violation;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Sends a capture's packets again, byte for byte and with their timing, to one address alone. */
public final class Replay implements PacketListener, Closeable {
  /** The most that a UDP datagram holds. A packet that came by TCP can be longer. */
  private static final int MAX_DATAGRAM = 65_507;

  private final DatagramChannel channel = DatagramChannel.open();
  private final FrameOrder<Datagram> order = new FrameOrder<>(this::send);
  private final Set<Flow> rtpFlows = new HashSet<>();
  private final InetSocketAddress to;
  private final @Nullable Long ssrc;
  private long firstCapturedNanos;
  private long firstSentNanos;
  private long lastSentNanos;
  private long sent;
  private long notWhole;
  private long separateRtcp;

  /** Sends one source's packets, or with null those of all streams. */
  public Replay(InetSocketAddress to, @Nullable Long ssrc) throws IOException {
    this.to = to;
    this.ssrc = ssrc;
  }

  @Override
  public void rtp(RtpStream stream, StreamPacket packet, List<Violation> violations)
      throws IOException {
    if (ssrc == null || ssrc == stream.ssrc()) {
      rtpFlows.add(stream.flow());
      add(packet.captured());
    }
  }

  @Override
  public void rtcp(
      RtcpSender sender, Datagram captured, @Nullable Datagram readable, List<Violation> violations)
      throws IOException {
    if (ssrc != null && ssrc != sender.ssrc()) {
      return;
    } else if (rtpFlows.contains(captured.flow()) && captured.channel() == Datagram.NO_CHANNEL) {
      add(captured);
    } else {
      separateRtcp++;
    }
  }

  @Override
  public void transportStream(Datagram datagram) throws IOException {
    if (ssrc == null) {
      add(datagram);
    }
  }

  private void add(Datagram datagram) throws IOException {
    if (datagram.isCut() || datagram.size() > MAX_DATAGRAM) {
      notWhole++;
    } else {
      order.add(datagram, datagram.copy());
    }
  }

  @Override
  public void end() throws IOException {
    order.flush();
  }

  private void send(Datagram datagram) throws IOException {
    // Each time counts from the first packet, so that late wake-ups do not add up.
    long due = firstSentNanos + (datagram.timeNanos() - firstCapturedNanos);
    while (sent > 0 && due - System.nanoTime() > 0 && !Thread.currentThread().isInterrupted()) {
      LockSupport.parkNanos(due - System.nanoTime());
    }
    try {
      channel.send(ByteBuffer.wrap(datagram.buffer()), to);
    } catch (IOException e) {
      throw new IOException("cannot send to " + Addresses.text(to) + ": " + e.getMessage(), e);
    }
    lastSentNanos = System.nanoTime();
    if (sent++ == 0) {
      firstCapturedNanos = datagram.timeNanos();
      firstSentNanos = lastSentNanos;
    }
  }

  public long sent() {
    return sent;
  }

  public double seconds() {
    return (lastSentNanos - firstSentNanos) / 1e9;
  }

  /** What was not sent, or may surprise a receiver. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (notWhole > 0) {
      warnings.add(
          "left out "
              + count(notWhole, "packet")
              + " that a snap length cut or that no datagram holds");
    }
    if (separateRtcp > 0) {
      warnings.add(
          "left out "
              + count(separateRtcp, "RTCP datagram")
              + " that did not share the port of the RTP");
    }
    if (rtpFlows.size() > 1) {
      warnings.add(
          "the packets of "
              + rtpFlows.size()
              + " flows all went to one port; --ssrc chooses one source");
    }
    return warnings;
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
