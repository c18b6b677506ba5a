package dev.rtpgen.cli.stream;

import dev.rtpgen.capture.PcapWriter;
import dev.rtpgen.cli.CommandFailure;
import dev.rtpgen.rtp.io.ForwardingSink;
import dev.rtpgen.rtp.io.Sink;
import dev.rtpgen.rtp.io.Sinks;
import dev.rtpgen.rtp.session.Counter;
import dev.rtpgen.rtp.session.RtpSession;
import dev.rtpgen.rtp.session.SessionListener;
import dev.rtpgen.rtp.session.Statistics;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Records a session as a pcap file. Records gather in memory and are written whole by the command's
 * thread, so the disk never holds up the session, and the file is valid even when the disk is full.
 */
final class Recorder implements SessionListener, Closeable {
  private static final int MAX_PENDING_BYTES = 16 << 20;

  private final Sink file;
  private final Consumer<String> warnings;
  private final ByteArrayOutputStream pending = new ByteArrayOutputStream();
  private final PcapWriter writer;
  private boolean overflowed;
  private boolean failed;
  private boolean keepsOlderFile;
  private volatile @Nullable RtpSession session;

  Recorder(@Nullable Path path, MediaOptions media) throws IOException {
    warnings = media.warnings;
    if (path != null && Files.exists(path) && !Files.isRegularFile(path)) {
      throw CommandFailure.usage("--pcap needs a plain file, and " + path + " is none");
    }
    writer = PcapWriter.create(pending);
    byte[] header = take();
    file =
        path == null
            ? Sinks.discard()
            : media.writers().open(path, each -> beginningWith(header, each));
    keepsOlderFile = path != null && media.rollOver == null && path.toFile().length() > 0;
    if (keepsOlderFile) {
      warnings.accept(
          path
              + " exists, and --pcap will record over it at the first RTP packet; to get the media out of a capture, use rtpgen extract");
    }
  }

  private static Sink beginningWith(byte[] header, Path path) throws IOException {

    ByteBuffer unwritten = ByteBuffer.wrap(header);
    return new ForwardingSink(Sinks.file(path)) {

      @Override
      public void write(ByteBuffer records) throws IOException {
        next.write(unwritten);
        next.write(records);
      }
    };
  }

  @Override
  public void opened(RtpSession opened) {
    session = opened;
  }

  @Override
  public synchronized void datagram(
      ByteBuffer datagram, InetSocketAddress from, InetSocketAddress to, long nanos) {
    if (pending.size() < MAX_PENDING_BYTES) {
      try {
        // A port that is bound to a group sends from an address that only the system knows.
        boolean unknown = from.getAddress().isMulticastAddress();
        writer.write(nanos, unknown ? new InetSocketAddress(from.getPort()) : from, to, datagram);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    } else if (!overflowed) {
      overflowed = true;
      warnings.accept(file.name() + " is too slow; packets are missing from it");
    }
  }

  void flush() throws IOException {
    if (keepsOlderFile && session != null) {
      Statistics counted = session.statistics();
      keepsOlderFile =
          counted.count(Counter.PACKETS_SENT) + counted.count(Counter.PACKETS_RECEIVED) == 0;
    }
    if (keepsOlderFile) {
      return;
    }
    byte[] records = take();
    if (!failed) {
      failed = true;
      file.write(ByteBuffer.wrap(records));
      failed = false;
    }
  }

  private synchronized byte[] take() throws IOException {
    writer.flush();
    byte[] records = pending.toByteArray();
    pending.reset();
    return records;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
