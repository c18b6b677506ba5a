package dev.rtpgen.analysis.media;

import static dev.rtpgen.analysis.print.Numbers.format;
import static dev.rtpgen.dsl.diagnostic.Words.count;

import dev.rtpgen.analysis.Findings;
import dev.rtpgen.analysis.PacketListener;
import dev.rtpgen.analysis.packet.Datagram;
import dev.rtpgen.analysis.packet.StreamPacket;
import dev.rtpgen.analysis.print.Addresses;
import dev.rtpgen.analysis.stream.RtpStream;
import dev.rtpgen.capture.Flow;
import dev.rtpgen.core.Violation;
import dev.rtpgen.core.sdp.FormatReport;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.SdpViolation;
import dev.rtpgen.formats.files.MediaFiles;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes the media of a capture's streams as files. One reading finds them, and more write them.
 */
public final class Extraction {
  /** Each open file has buffers, and perhaps an ffmpeg. */
  private static final int STREAMS_PER_READING = 16;

  /** A capture that can be read more than once. */
  public interface Capture {
    /** Reads it from its start. */
    Findings read(PacketListener listener) throws IOException;
  }

  /** Is told what happens. */
  public interface Observer {
    /** The capture has been read once. */
    void found(Findings findings);

    /** A file in the output folder is about to be written. */
    void writing(Path file);

    /** A file is complete. */
    void wrote(Path file, String contents);

    /** Something was left out. */
    void warn(String warning);
  }

  /** A stream, by its {@link SourceKey} or, without RTP, its {@link Flow}; and its file. */
  private static final class Job {
    final Object key;
    final String name;
    final @Nullable RtpStream stream;
    final Path file;
    @Nullable StreamRecording recording;
    @Nullable OutputStream bytes;

    Job(Object key, String name, @Nullable RtpStream stream, Path file) {
      this.key = key;
      this.name = name;
      this.stream = stream;
      this.file = file;
    }
  }

  private final Capture capture;
  private final Path out;
  private final Observer observer;
  private final Map<String, Integer> names = new HashMap<>();
  private boolean toFolder;
  private int written;

  /** {@code out} is a file for one stream, and a folder for several. */
  public Extraction(Capture capture, Path out, Observer observer) {
    this.capture = capture;
    this.out = out;
    this.observer = observer;
  }

  /** Extracts one source, or with null all streams. Returns the number of files written. */
  public int run(@Nullable Long ssrc) throws IOException {
    List<Job> jobs = new ArrayList<>();
    try (FirstStreamDraft draft =
        new FirstStreamDraft(each -> ssrc == null || each.ssrc() == ssrc, out)) {
      Findings findings = capture.read(draft);
      observer.found(findings);
      List<RtpStream> streams = ssrc == null ? findings.streams() : choose(findings, ssrc);
      List<Flow> flows =
          ssrc != null
              ? List.of()
              : findings.transportStreams().stream()
                  .map(ts -> ts.flow)
                  .filter(Objects::nonNull)
                  .toList();
      toFolder = streams.size() + flows.size() > 1 || Files.isDirectory(out);
      if (toFolder && Files.exists(out) && !Files.isDirectory(out)) {
        throw new IOException(
            out
                + " is a file, and several streams need a folder; name a folder, or choose a stream with --ssrc: "
                + findings.sources());
      }
      streams.forEach(stream -> plan(stream).ifPresent(jobs::add));
      for (Flow flow : flows) {
        jobs.add(
            new Job(
                flow,
                "MPEG-TS " + Addresses.text(flow),
                null,
                file("port-" + flow.destinationPort(), "ts")));
      }
      if (!toFolder && !jobs.isEmpty() && !streams.isEmpty()) {
        jobs.get(0).recording = draft.keep(streams.get(0), observer::warn);
      }
    }
    if (jobs.size() == 1 && jobs.get(0).recording != null) {
      report(jobs.remove(0));
    }
    for (int i = 0; i < jobs.size(); i += STREAMS_PER_READING) {
      write(jobs.subList(i, Math.min(jobs.size(), i + STREAMS_PER_READING)));
    }
    return written;
  }

  /** A capture at a relay has the same source on several flows. */
  private List<RtpStream> choose(Findings findings, long ssrc) {
    List<RtpStream> all =
        findings.streams().stream()
            .filter(stream -> stream.ssrc() == ssrc)
            .sorted(
                Comparator.comparingLong(
                    stream ->
                        stream.reception().counts().duplicates()
                            - stream.reception().counts().packets()))
            .toList();
    if (all.size() > 1) {
      observer.warn(
          format(
              "0x%08x is on %d flows; taking the fullest, %s. Without --ssrc, each gets a file",
              ssrc, all.size(), Addresses.text(all.get(0).flow())));
    }
    return all.subList(0, Math.min(1, all.size()));
  }

  private Optional<Job> plan(RtpStream stream) {
    String ssrc = format("0x%08x", stream.ssrc());
    String name = ssrc + " " + Addresses.text(stream.flow());
    String obstacle = obstacle(stream);
    if (obstacle != null) {
      observer.warn(name + " is left out: " + obstacle);
      return Optional.empty();
    }
    return Optional.of(
        new Job(
            stream.source(),
            name,
            stream,
            file(ssrc, MediaFiles.extension(formats(stream).get(0)))));
  }

  private static @Nullable String obstacle(RtpStream stream) {
    FormatReport main = stream.format();
    int type = stream.payloadTypes().get(0);
    if (stream.isOpaque()) {
      return "it "
          + (stream.isEncrypted() ? "is" : "looks")
          + " encrypted; give --sdp with its a=crypto line";
    } else if (stream.cutPackets() == stream.reception().counts().packets()) {
      return "the capture's snap length cut all its packets";
    } else if (main == null) {
      return format(
          "no SDP names payload type %d; give --sdp with lines such as \"m=video %d RTP/AVP %d\" and \"a=rtpmap:%d H264/90000\"",
          type, stream.flow().destinationPort(), type, type);
    } else if (main.payload() == null) {
      return main.violations().stream()
          .filter(SdpViolation::isError)
          .findFirst()
          .map(error -> "its SDP has an error (" + error + "); give a corrected one with --sdp")
          .orElse("there is no schema for " + main.format().encoding() + "; --schema adds one");
    }
    return main.payload().format().isAuxiliary()
        ? "it has only " + main.format().encoding() + ", which extract does not make media of"
        : null;
  }

  /** The main one first. */
  private static List<Payload<?>> formats(RtpStream stream) {
    return Stream.concat(Stream.ofNullable(stream.format()), stream.formats().stream())
        .<Payload<?>>mapMulti((each, next) -> Optional.ofNullable(each.payload()).ifPresent(next))
        .toList();
  }

  private Path file(String name, String extension) {
    int number = names.merge(name, 1, Integer::sum);
    return toFolder ? out.resolve(name + (number > 1 ? "-" + number : "") + "." + extension) : out;
  }

  private void write(List<Job> jobs) throws IOException {
    Files.createDirectories(jobs.get(0).file.toAbsolutePath().getParent());
    Map<Object, Job> open = new LinkedHashMap<>();
    Closeable files = () -> close(open.values().iterator());
    try (files) {
      for (Job job : jobs) {
        if (open(job)) {
          open.put(job.key, job);
        }
      }
      capture.read(
          new PacketListener() {
            @Override
            public void rtp(RtpStream stream, StreamPacket packet, List<Violation> violations)
                throws IOException {
              Job job = open.get(stream.source());
              if (job != null) {
                stream.unwrapRed(packet);
                Objects.requireNonNull(job.recording).accept(packet);
              }
            }

            @Override
            public void transportStream(Datagram datagram) throws IOException {
              Job job = open.get(datagram.flow());
              if (job != null) {
                Objects.requireNonNull(job.bytes)
                    .write(datagram.buffer(), datagram.offset(), datagram.size());
              }
            }
          });
    }
    open.values().forEach(this::report);
  }

  /** In a folder, a stream that cannot be written does not hold up the others. */
  private boolean open(Job job) throws IOException {
    if (toFolder) {
      observer.writing(job.file);
    }
    try {
      if (job.stream != null) {
        job.recording = new StreamRecording(formats(job.stream), job.file, observer::warn);
      } else if (job.file.toString().toLowerCase(Locale.ROOT).endsWith(".ts")) {
        job.bytes = new BufferedOutputStream(Files.newOutputStream(job.file));
      } else {
        throw new IOException(
            "cannot write " + job.file + ": a transport stream needs a name that ends in .ts");
      }
      return true;
    } catch (IOException e) {
      if (!toFolder) {
        throw e;
      }
      observer.warn(job.name + " is left out: " + e.getMessage());
      return false;
    }
  }

  /** Closes every file, even if one fails. */
  private static void close(Iterator<Job> jobs) throws IOException {
    if (jobs.hasNext()) {
      Job job = jobs.next();
      Closeable file = job.recording == null ? job.bytes : job.recording;
      try (file) {
        close(jobs);
      }
    }
  }

  private void report(Job job) {
    List<String> parts = new ArrayList<>(List.of(job.name));
    if (job.stream != null && job.recording != null) {
      if (job.recording.isEmpty()) {
        observer.warn(
            job.name
                + " has no whole frame, so "
                + job.file
                + " was not written: "
                + String.join(", ", job.recording.remarks()));
        return;
      }
      parts.add(formats(job.stream).get(0).encoding());
      parts.add(format("captured over %.2f s", job.stream.seconds()));
      long missing = job.stream.reception().counts().missing();
      if (missing > 0) {
        boolean hasRed =
            formats(job.stream).stream().anyMatch(each -> each.encoding().equalsIgnoreCase("red"));
        parts.add(
            count(missing, "packet") + " missing" + (hasRed ? " (RED's copies are not used)" : ""));
      }
      parts.addAll(job.recording.remarks());
    }
    written++;
    observer.wrote(job.file, String.join(", ", parts));
  }
}
