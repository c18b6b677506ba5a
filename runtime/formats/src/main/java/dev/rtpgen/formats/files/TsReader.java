package dev.rtpgen.formats.files;

import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.formats.mpegts.TsHeader;
import dev.rtpgen.formats.mpegts.TsHeaderView;
import dev.rtpgen.formats.mpegts.TsPacketView;
import dev.rtpgen.rtp.io.Source;
import dev.rtpgen.rtp.io.TimedFrame;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a transport stream at the pace of its PCR. The packets between two PCRs are spread evenly,
 * and each frame has the time of its first byte (RFC 2250, section 2).
 */
final class TsReader extends FrameFileSource {
  static final int PACKET_BYTES = 188;

  private static final int PACKETS_PER_FRAME = 7;
  private static final long PCR_PERIOD = 1L << 33;

  /** PCRs must come every 0.1 s. A step beyond this one is a splice, flagged or not. */
  private static final long LONGEST_STEP = 5L * VIDEO_CLOCK;

  private record TimedPacket(ByteBuffer bytes, double time) {}

  private final TsPacketView view = new TsPacketView();
  private final List<byte[]> untimed = new ArrayList<>();
  private final Deque<TimedPacket> timed = new ArrayDeque<>();
  private int pcrPid = -1;
  private long lastPcr;
  private int sincePcr;
  private double ticksPerPacket;
  private double time;
  private @Nullable IOException failure;

  TsReader(Source source) {
    super(source);
    format = MediaFormat.of("video", 33, "MP2T", VIDEO_CLOCK, 0, "");
  }

  /** The next packet. Faults inside it are the file's, and are sent as they are. */
  static byte[] packet(ByteInput in) throws IOException {
    return in.header(
        "transport stream packet",
        PACKET_BYTES,
        bytes -> TsHeader.validate(Arrays.copyOf(bytes, TsHeaderView.WIRE_SIZE)));
  }

  @Override
  @Nullable TimedFrame next() throws IOException {
    while (timed.size() < PACKETS_PER_FRAME && hasPacket()) {
      takeNewest();
    }
    if (timed.size() < PACKETS_PER_FRAME && (pcrPid >= 0 || untimed.size() < 100)) {
      spread();
    } else if (timed.isEmpty()) {
      throw in.fault("the transport stream has no PCR to pace it by");
    }
    if (timed.isEmpty() && failure != null) {
      throw failure;
    } else if (timed.isEmpty()) {
      return null;
    }
    long first = Math.round(timed.getFirst().time);
    ByteBuffer frame = ByteBuffer.allocate(PACKETS_PER_FRAME * PACKET_BYTES);
    while (frame.hasRemaining() && !timed.isEmpty()) {
      frame.put(timed.remove().bytes);
    }
    return timed(frame.flip(), first, true);
  }

  /** A failure waits until the packets before it have been sent. */
  private boolean hasPacket() {
    try {
      if (untimed.size() > ByteInput.MAX_FRAME_BYTES / PACKET_BYTES) {
        untimed.clear();
        throw in.fault("the transport stream has no PCR to pace it by");
      }
      return failure == null && in.hasMore() && untimed.add(packet(in));
    } catch (IOException e) {
      failure = e;
      return false;
    }
  }

  private void takeNewest() {
    sincePcr++;
    byte[] packet = untimed.get(untimed.size() - 1);
    if (!view.tryWrap(packet, 0, PACKET_BYTES)
        || !view.adaptationPresent()
        || !view.adaptation().pcrPresent()
        || (pcrPid >= 0 && view.header().pid() != pcrPid)) {
      return;
    }
    long pcr = view.adaptation().pcr().base();
    long step = Math.floorMod(pcr - lastPcr, PCR_PERIOD);
    if (pcrPid >= 0 && step <= LONGEST_STEP && !view.adaptation().discontinuity()) {
      ticksPerPacket = (double) step / sincePcr;
    }
    untimed.remove(untimed.size() - 1);
    spread();
    untimed.add(packet);
    pcrPid = view.header().pid();
    lastPcr = pcr;
    sincePcr = 0;
  }

  private void spread() {
    for (byte[] packet : untimed) {
      timed.add(new TimedPacket(ByteBuffer.wrap(packet), time));
      time += ticksPerPacket;
    }
    untimed.clear();
  }
}
