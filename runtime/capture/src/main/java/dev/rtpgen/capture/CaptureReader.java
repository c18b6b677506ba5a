package dev.rtpgen.capture;

import dev.rtpgen.capture.internal.FileMagicView;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Streams the UDP datagrams and TCP segments of a pcap or pcapng capture, which may be gzipped. It
 * reads forwards only, and allocates nothing for a packet. A reader belongs to one thread.
 */
public final class CaptureReader implements Closeable {
  static final int MAX_RECORD_SIZE = 1024 * 1024;
  static final int MAX_PENDING_PACKETS = 128;
  static final int MAX_INTERFACES = 65536;
  static final int MAX_TUNNELS = 8;

  private final Omissions omissions = new Omissions();
  private final CapturedPacket packet = new CapturedPacket();
  private final Frame frame = new Frame();

  private final Reassembler reassembler = new Reassembler(omissions);
  private final FrameDecoder decoder = new FrameDecoder(packet, reassembler, omissions);
  private final InputWindow input;
  private final FileFormat source;
  private long frames;
  private long firstTimeNanos;
  private boolean ended;
  private boolean truncated;

  private CaptureReader(InputWindow input, FileFormat source) {
    this.input = input;
    this.source = source;
  }

  /**
   * Opens a file or a named pipe.
   *
   * @throws CaptureException if it is not a capture
   */
  public static CaptureReader open(Path file) throws IOException {
    return open(Files.newInputStream(file));
  }

  /**
   * Reads from a stream, which needs no buffering and is closed with the reader.
   *
   * @throws CaptureException if it is not a capture
   */
  public static CaptureReader open(InputStream stream) throws IOException {
    InputWindow input = new InputWindow(stream);
    try {
      return new CaptureReader(input, recognize(input));
    } catch (IOException e) {
      input.close();
      throw e instanceof EOFException
          ? new CaptureException("the capture ends inside its file header")
          : e;
    }
  }

  /**
   * From now on, gives the packets inside VXLAN, Geneve, GTP-U, TZSP and MPLS in UDP, in place of
   * the datagrams that carry them. Tunnels that do not use UDP are always opened.
   */
  public CaptureReader openUdpTunnels() {
    decoder.opensUdpTunnels = true;
    return this;
  }

  /**
   * Moves to the next packet, or answers false at the end. A capture that was cut short ends at the
   * cut, with a warning.
   *
   * @throws CaptureException if damage or a limit hides the rest. What came before it stands.
   */
  public boolean next() throws IOException {
    boolean found = decoder.decodeMore(frame);
    while (!found && nextFrame()) {
      firstTimeNanos = frames == 0 ? frame.timeNanos : firstTimeNanos;
      packet.frame = ++frames;
      found = decoder.decode(frame) || decoder.decodeMore(frame);
    }
    return found;
  }

  /** The packet that {@link #next} moved to. It is the same object every time. */
  public CapturedPacket packet() {
    return packet;
  }

  /** The frames read so far, whatever they held. */
  public long frames() {
    return frames;
  }

  /** The frames so far that gave no packet, counted by what they held, such as ARP. */
  public Map<String, Long> otherFrames() {
    return omissions.frames();
  }

  /** The time of the first frame, whatever it held, in nanoseconds since 1970. */
  public long firstTimeNanos() {
    return firstTimeNanos;
  }

  /** The bytes taken from the file so far, for showing progress. */
  public long bytesRead() {
    return input.bytesRead();
  }

  /** What could not be read so far: one sentence for each kind. */
  public List<String> warnings() {
    List<String> warnings = omissions.warnings();
    if (truncated) {
      warnings.add(0, "the capture is truncated after frame " + frames);
    }
    return List.copyOf(warnings);
  }

  @Override
  public void close() throws IOException {
    input.close();
  }

  private boolean nextFrame() throws IOException {
    if (ended) {
      return false;
    }
    // Stays set if the source throws, since its place in the file is then unknown.
    ended = true;
    try {
      ended = !source.next(frame);
    } catch (EOFException e) {
      truncated = true;
    } finally {
      if (ended) {
        reassembler.finish();
      }
    }
    return !ended;
  }

  private static FileFormat recognize(InputWindow input) throws IOException {
    FileMagicView start = magic(input);
    if (start.isGzip()) {
      input.decompress();
      start = magic(input);
    }
    if (start.isPcap()) {
      return new PcapSource(input);
    }
    if (start.isPcapng()) {
      return new PcapngSource(input);
    }
    throw new CaptureException(
        String.format(
            Locale.ROOT, "not a pcap or pcapng capture: it begins with %08x", start.magic()));
  }

  private static FileMagicView magic(InputWindow input) throws IOException {
    if (!input.has(1)) {
      throw new CaptureException("not a pcap or pcapng capture: it is empty");
    }
    input.require(FileMagicView.WIRE_SIZE);
    return new FileMagicView().wrap(input.buffer(), input.offset(), FileMagicView.WIRE_SIZE);
  }
}
