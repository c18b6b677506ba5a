package dev.rtpgen.cli.stream;

import dev.rtpgen.cli.CommandFailure;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.attribute.CryptoSuite;
import dev.rtpgen.formats.files.MediaReaders;
import dev.rtpgen.rtp.io.FrameSource;
import dev.rtpgen.rtp.io.PcmFormat;
import dev.rtpgen.rtp.io.PcmSource;
import dev.rtpgen.rtp.io.Reopening;
import dev.rtpgen.rtp.io.Reopening.Opener;
import dev.rtpgen.rtp.io.Source;
import dev.rtpgen.rtp.io.Sources;
import dev.rtpgen.rtp.session.Codecs;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.SessionBuilder;
import java.io.Closeable;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options for what is sent, and the source that they open. */
final class SendOptions {
  @Option(
      names = "--in",
      paramLabel = "SOURCE",
      order = -8,
      description =
          "What to send: a media file, mic[:NAME] or wav:PATH. Raw payload comes from file:PATH, - (standard input), exec, or serial:PORT[,BAUD][,8E1][,rtscts].")
  @Nullable String in;

  @Option(
      names = "--to",
      order = -6,
      paramLabel = "HOST[:PORT]",
      converter = Values.HostAndPort.class,
      description = "Where to send. Default: the SDP's address.")
  Values.@Nullable Address to;

  @Option(
      names = "--frame-rate",
      paramLabel = "FPS",
      converter = Values.Ratio.class,
      description =
          "For raw video, .h264 and .h265, such as 50 or 30000/1001. Default: the file's, or 25.")
  @Nullable Double frameRate;

  @Option(
      names = "--live",
      description = "The source is a pipe or device that keeps time: send its bytes as they come.")
  boolean live;

  @Option(names = "--dry-run", description = "Check the description, print the SDP, send nothing.")
  boolean dryRun;

  @Option(
      names = "--srtp",
      paramLabel = "SUITE",
      arity = "0..1",
      fallbackValue = "AES_CM_128_HMAC_SHA1_80",
      description =
          "With --dry-run: put a new random key into the SDP. Suites: ${COMPLETION-CANDIDATES}; the first by default.")
  @Nullable CryptoSuite srtp;

  @Option(names = "--ssrc", paramLabel = "N", description = "The SSRC. Default: random.")
  @Nullable String ssrc;

  @Option(
      names = "--fec-group",
      paramLabel = "N",
      description = "Packets for each parity packet, up to 48; 0 for none. Default: 4.")
  @Nullable Integer fecGroup;

  @Option(
      names = "--red-copies",
      paramLabel = "N",
      description = "Copies of each payload, up to 8; 0 for none. Default: the SDP's, or 1.")
  @Nullable Integer redCopies;

  @Mixin FaultOptions faults = new FaultOptions();

  /** Tells the description what the sender's own options and file add to it. */
  void describe(StreamOptions described, @Nullable Endpoint source) {
    if (redCopies != null && (redCopies < 0 || redCopies > 8)) {
      throw CommandFailure.usage("--red-copies is 0 to 8, not " + redCopies);
    }
    if (srtp != null && !dryRun) {
      throw CommandFailure.usage(
          "--srtp makes an SDP with a new key: add --dry-run, save the output, and give that file to both ends");
    }
    described.protection.copies = redCopies;
    described.protection.srtp = srtp;
    if (source != null && source.kind.equals(Endpoint.MEDIA)) {
      described.fileFormat = () -> MediaReaders.describe(source.path());
    }
  }

  private void configure(SessionBuilder builder, MediaStream stream) {
    faults.apply(builder);
    Optional.ofNullable(fecGroup).ifPresent(builder::fecGroup);
    Optional.ofNullable(redCopies).ifPresent(builder::redCopies);
    if (ssrc != null) {
      if (!ssrc.matches("0[xX][0-9a-fA-F]{1,8}|0|[1-9][0-9]{0,9}")) {
        throw CommandFailure.usage("--ssrc is a 32-bit number, such as 7 or 0x1f, not " + ssrc);
      }
      if (!stream.media().crypto().isEmpty()) {
        throw CommandFailure.usage(
            "--ssrc cannot be used with SRTP: a second run with the same key and SSRC would repeat the keystream");
      }
      builder.ssrc(Long.decode(ssrc));
    }
  }

  /** Opens the source, and gives it to the session. */
  Closeable connect(SessionBuilder builder, StreamCommand.Sending plan, MediaOptions media)
      throws IOException {
    MediaStream stream = plan.stream();
    Endpoint from = Objects.requireNonNull(plan.in());
    configure(builder, stream);
    MediaReaders readers = new MediaReaders(media.warnings);
    Optional.ofNullable(frameRate).ifPresent(readers::frameRate);
    Payload<?> payload = stream.payload();
    boolean reopens = media.reopen && !from.opensOnce();
    if (stream.hasTimedUnits()) {
      Opener<Source> opener = () -> timed(units(payload, from, readers, media));
      int unitBytes = payload.units().orElseThrow().bytes();
      Source source = reopens ? Reopening.source(opener, unitBytes, media.warnings) : opener.open();
      builder.send(stream, source);
      return source;
    }
    Opener<FrameSource> opener = () -> frames(payload, from, readers, media);
    FrameSource source =
        reopens
            ? Reopening.frameSource(opener, payload.clockRate(), media.warnings)
            : opener.open();
    builder.sendFrames(stream, source);
    return source;
  }

  private Source timed(Source source) {
    return live ? Sources.live(source) : source;
  }

  private static Source units(
      Payload<?> payload, Endpoint from, MediaReaders readers, MediaOptions media)
      throws IOException {
    if (from.kind.equals(Endpoint.MEDIA)) {
      return readers.units(payload, from.path());
    }
    Source source = open(from, media.pcmFormat(payload));
    return source instanceof PcmSource sound
        ? Codecs.encode(payload, sound, media.warnings)
        : source;
  }

  private FrameSource frames(
      Payload<?> payload, Endpoint from, MediaReaders readers, MediaOptions media)
      throws IOException {
    if (from.kind.equals(Endpoint.MEDIA) && from.opensOnce()) {
      return readers.frames(payload, from.path());
    }
    Source source = open(from, media.pcmFormat(payload));
    return source instanceof PcmSource sound
        ? readers.encode(payload, sound)
        : readers.frames(payload, timed(source));
  }

  /** The endpoint's bytes, after the user's codec if there is one; else possibly sound. */
  private static Source open(Endpoint from, PcmFormat pcm) throws IOException {
    Source source =
        switch (from.kind) {
          case "exec" -> Sources.process(from.program);
          case "wav" -> Sources.wav(from.path());
          case "mic" -> Sources.microphone(from.rest, pcm);
          case "serial" -> Sources.serial(from.serialPort(), from.serialSettings());
          case "-" -> Sources.standardInput();
          case "speaker" -> throw CommandFailure.usage("a speaker is no source; did you mean mic?");
          default -> Sources.file(from.path());
        };
    if (from.program.isEmpty() || from.kind.equals("exec")) {
      return source;
    }
    if (source instanceof PcmSource sound && !sound.format().equals(pcm)) {
      sound.close();
      throw CommandFailure.invalidInput(
          sound.name() + " has " + sound.format() + ", but the encoder is to get " + pcm);
    }
    return Sources.encoded(source, from.program);
  }
}
