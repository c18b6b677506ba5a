package dev.rtpgen.cli.stream;

import dev.rtpgen.cli.CommandFailure;
import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.SdpBuilder;
import dev.rtpgen.core.sdp.attribute.Crypto;
import dev.rtpgen.core.sdp.attribute.CryptoSuite;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --protect}, and the lines of SDP that it stands for. */
final class ProtectionOption {
  private static final String RED = "red";
  private static final String FEC = "fec";
  private static final String FEC_INLINE = "fec-inline";
  private static final String FEC_IN_RED = "fec-in-red";

  @Option(
      names = "--protect",
      paramLabel = "HOW",
      split = ",",
      description =
          "With --format: red (copies), fec (parity, two ports up), fec-inline or fec-in-red (parity on the same port).")
  List<String> ways = new ArrayList<>();

  /** A sender's choice, which its SDP shows. */
  @Nullable Integer copies;

  /** The suite for which each section gets a new key, if the SDP is to ask for SRTP. */
  @Nullable CryptoSuite srtp;

  /** Adds the media's section, and whatever must come before it. */
  void describeMedia(SdpBuilder text, int port, MediaFormat media) {
    check();
    List<MediaFormat> formats = new ArrayList<>(List.of(media));
    if (ways.contains(RED) || ways.contains(FEC_IN_RED)) {
      formats.add(0, red(media));
    }
    if (ways.contains(FEC_INLINE) || ways.contains(FEC_IN_RED)) {
      formats.add(parity(media.kind(), media));
    }
    if (ways.contains(FEC)) {
      section(text.attribute("group", "FEC 1 2"), port, formats).attribute("mid", "1");
    } else {
      section(text, port, formats);
    }
  }

  /** Adds the section of the repair stream, if there is one. */
  void describeRepair(SdpBuilder text, int mediaPort, MediaFormat media) {
    if (ways.contains(FEC)) {
      if (mediaPort + 2 > 65535) {
        throw CommandFailure.usage("port " + mediaPort + " leaves no port for --protect fec");
      }
      section(text, mediaPort + 2, List.of(parity("application", media))).attribute("mid", "2");
    }
  }

  private SdpBuilder section(SdpBuilder text, int port, List<MediaFormat> formats) {
    return srtp == null
        ? text.media(port, formats)
        : text.secureMedia(port, formats, List.of(Crypto.generate(1, srtp)));
  }

  private void check() {
    for (String way : ways) {
      if (!List.of(RED, FEC, FEC_INLINE, FEC_IN_RED).contains(way)) {
        throw CommandFailure.usage("--protect is red, fec, fec-inline or fec-in-red, not " + way);
      }
    }
    if (ways.stream().filter(way -> !way.equals(RED)).distinct().count() > 1) {
      throw CommandFailure.usage("--protect takes one kind of parity, with or without red");
    }
  }

  private MediaFormat red(MediaFormat media) {
    int count = Objects.requireNonNullElse(copies, ways.contains(RED) ? 1 : 0);
    List<String> blocks =
        new ArrayList<>(Collections.nCopies(1 + count, Integer.toString(media.payloadType())));
    if (ways.contains(FEC_IN_RED)) {
      blocks.add(Integer.toString(freeType(media, 1)));
    }
    return MediaFormat.of(
        media.kind(),
        freeType(media, 0),
        RED,
        media.clockRate(),
        media.channels(),
        String.join("/", blocks));
  }

  private static MediaFormat parity(String kind, MediaFormat media) {
    return MediaFormat.of(kind, freeType(media, 1), "ulpfec", media.clockRate(), 0, "");
  }

  private static int freeType(MediaFormat media, int skipped) {
    return IntStream.iterate(MediaFormat.FIRST_DYNAMIC_TYPE, type -> type + 1)
        .filter(type -> type != media.payloadType())
        .skip(skipped)
        .findFirst()
        .orElseThrow();
  }
}
