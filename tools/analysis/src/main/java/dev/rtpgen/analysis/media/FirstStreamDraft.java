package dev.rtpgen.analysis.media;

import dev.rtpgen.analysis.PacketListener;
import dev.rtpgen.analysis.packet.StreamPacket;
import dev.rtpgen.analysis.stream.RtpStream;
import dev.rtpgen.core.Violation;
import dev.rtpgen.core.sdp.FormatReport;
import dev.rtpgen.core.sdp.Payload;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Writes a capture's first stream to a temporary file while the streams are being found. If no
 * other stream turns up, that file is the result, and a long capture need not be read again.
 */
final class FirstStreamDraft implements PacketListener, Closeable {
  private final Predicate<RtpStream> wanted;
  private final Path target;
  private final List<String> warnings = new ArrayList<>();
  private @Nullable Path folder;
  private @Nullable RtpStream stream;
  private @Nullable FormatReport format;
  private @Nullable StreamRecording recording;
  private boolean abandoned;

  FirstStreamDraft(Predicate<RtpStream> wanted, Path target) {
    this.wanted = wanted;
    this.target = target;
    // Moving a file there would replace a link or a device, and not write to it.
    abandoned =
        Files.exists(target, LinkOption.NOFOLLOW_LINKS)
            && !Files.isRegularFile(target, LinkOption.NOFOLLOW_LINKS);
  }

  @Override
  public void rtp(RtpStream from, StreamPacket packet, List<Violation> violations) {
    // Every stream must learn here what its RED carries, since that chooses its kind of file.
    from.unwrapRed(packet);
    if (abandoned || !wanted.test(from)) {
      return;
    }
    FormatReport own = packet.format();
    Payload<?> payload = own == null ? null : own.payload();
    try {
      if (payload != null && stream == null) {
        stream = from;
        format = own;
        folder = Files.createDirectory(target.resolveSibling(".rtpgen-" + System.nanoTime()));
        // These two matter only after Ctrl-C.
        folder.toFile().deleteOnExit();
        file().toFile().deleteOnExit();
        recording = new StreamRecording(List.of(payload), file(), warnings::add);
      }
      abandoned = payload == null || !from.equals(stream);
      if (!abandoned) {
        Objects.requireNonNull(recording).accept(packet);
      }
    } catch (IOException e) {
      abandoned = true; // If the fault matters, the second reading meets it again.
    }
  }

  private Path file() {
    return Objects.requireNonNull(folder).resolve(target.getFileName());
  }

  /** Makes the draft the result, if it has all of that stream. Otherwise answers null. */
  @Nullable StreamRecording keep(RtpStream only, Consumer<String> warn) throws IOException {
    StreamRecording kept = recording;
    if (abandoned
        || kept == null
        || !only.equals(stream)
        || !Objects.equals(format, only.format())) {
      return null;
    }
    recording = null;
    kept.close();
    warnings.forEach(warning -> warn.accept(warning.replace(file().toString(), target.toString())));
    if (!kept.isEmpty()) {
      Files.move(file(), target, StandardCopyOption.REPLACE_EXISTING);
    }
    return kept;
  }

  @Override
  public void close() throws IOException {
    try {
      if (recording != null) {
        recording.close();
      }
    } catch (IOException e) {
      // The draft is being thrown away.
    }
    if (folder != null) {
      Files.deleteIfExists(file());
      Files.delete(folder);
    }
  }
}
