package dev.rtpgen.formats.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.rtpgen.core.frames.Frames;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.formats.files.internal.AdtsHeaderView;
import dev.rtpgen.formats.files.internal.MpegAudioHeaderView;
import dev.rtpgen.formats.h264.H264;
import dev.rtpgen.formats.h265.H265;
import dev.rtpgen.formats.mpegts.TsHeader;
import dev.rtpgen.formats.mpegts.TsHeaderView;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The kinds of file, known by content when they are read and by name when they are written. */
enum FileType {
  WAV("WAV", "(RIFF|RF64|BW64)....WAVE", "wav"),
  H265("H.265", "\0{2,3}\1[&(*@BDFN]\1", "h265 265 hevc"),
  H264("H.264", "\0{2,3}\1[\6\t%'EGeg]", "h264 264"),
  IVF("IVF", "DKIF\0\0", "ivf"),
  OGG("Ogg", "OggS\0\2", "opus ogg oga"),
  AMR("AMR", "#!AMR(-WB)?\n", "amr awb"),
  FRAMES("a frame file", "RTPF\0\1", "frames"),
  ADTS("AAC", null, "aac"),
  TS("a transport stream", null, "ts"),
  ETSI("TETRA codec frames", null, "cod"),
  CAPTURE(
      "a packet capture",
      "(\u00d4\u00c3|M<)\u00b2\u00a1\2\0|\u00a1\u00b2(\u00c3\u00d4|<M)\0\2|\n\r\r\n....(M<\\+\32|\32\\+<M)",
      "pcap pcapng"),
  /** What only ffmpeg reads and writes. */
  OTHER(
      "a media container",
      "fLaC[\0\u0080]\0\0\"|FORM....AIF[FC]|ID3[\2-\4]\0|\0...(ftyp|moov)|\32E\u00df\u00a3|\\.snd\0\0|caff\0\1"
          + "|RIFF....AVI |RIFX....WAVE|riff\\.\u0091\u00cf\21|wvpk|FLV\1|0&\u00b2u\u008ef|#!AMR(-WB)?_MC",
      "flac aiff aif aifc mp3 mp2 m4a mka caf au w64 wv ac3 wma mp4 mov mkv webm avi flv 3gp mpg"),
  /** Payload or frames one after another, with no header. */
  RAW("raw payload", null, "raw");

  private static final int HEAD_BYTES = 40 << 10;
  private static final int CONVINCING_FRAMES = 4;

  final String title;
  private final @Nullable Pattern signature;
  private final String extensions;

  FileType(String title, @Nullable String signature, String extensions) {
    this.title = title;
    this.signature = signature == null ? null : Pattern.compile(signature, Pattern.DOTALL);
    this.extensions = extensions;
  }

  String usualExtension() {
    return extensions.split(" ", 2)[0];
  }

  /** The file that holds a format's frames as they are. */
  static FileType holding(Payload<?> payload) {
    boolean nalUnits = payload.frames().filter(Frames::hasUnits).isPresent();
    return switch (encoding(payload)) {
      case "H264", "H264-SVC" -> nalUnits ? H264 : FRAMES;
      case "H265" -> nalUnits ? H265 : FRAMES;
      case "VP8" -> IVF;
      case "OPUS" -> OGG;
      case "MPEG4-GENERIC" -> AdtsFile.config(payload).isPresent() ? ADTS : FRAMES;
      case "AMR", "AMR-WB" -> AMR;
      case "MP2T" -> TS;
      case "RAW", "G729" -> RAW;
      default -> FRAMES;
    };
  }

  static String encoding(Payload<?> payload) {
    return payload.encoding().toUpperCase(Locale.ROOT);
  }

  /** In lower case, without the dot. */
  static String extension(Path path) {
    String name = String.valueOf(path.getFileName());
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  static FileType named(Path path) {
    return Arrays.stream(values())
        .filter(type -> List.of(type.extensions.split(" ")).contains(extension(path)))
        .findFirst()
        .orElse(RAW);
  }

  /**
   * What a file's first bytes show it to be. A pipe or device cannot be looked at, and is raw.
   *
   * @param rawIsLikely whether the file may well be samples, which can begin with a start code or
   *     be all ones and zeros by chance: such weak signs then count only if the name agrees
   */
  static FileType of(Path path, boolean rawIsLikely) throws IOException {
    if (!Files.isRegularFile(path) || !Files.isReadable(path)) {
      return RAW;
    }
    byte[] head;
    try (InputStream bytes = Files.newInputStream(path)) {
      head = bytes.readNBytes(HEAD_BYTES);
    }
    String text = new String(head, ISO_8859_1);
    FileType named = named(path);
    for (FileType type : values()) {
      boolean weak =
          rawIsLikely && (type == H264 || type == H265) && named != H264 && named != H265;
      if (type.signature != null && !weak && type.signature.matcher(text).lookingAt()) {
        return type;
      }
    }
    if (named == OTHER && (text.startsWith("\13w") || text.startsWith("\0\0\1\u00ba"))) {
      return OTHER;
    }
    // A recording of a broadcast may begin in the middle of a frame.
    for (int at = 0; at <= (named == RAW ? 0 : Math.min(4096, head.length)); at++) {
      FileType type =
          isChain(text, head, at, FileType::tsLength)
              ? TS
              : isChain(text, head, at, FileType::adtsLength)
                  ? ADTS
                  : isChain(text, head, at, FileType::mpegAudioLength) ? OTHER : RAW;
      if (type != RAW) {
        return at == 0 ? type : OTHER;
      }
    }
    return RAW;
  }

  /**
   * Whether frames follow each other from an offset. One sync word proves nothing, since PCMU's
   * silence is all ones; nor do several in a steady tone, which repeats within a frame's length.
   */
  private static boolean isChain(
      String text, byte[] head, int start, ToIntFunction<byte[]> frameLength) {
    int frames = 0;
    int at = start;
    for (; frames < CONVINCING_FRAMES && at + AdtsHeaderView.WIRE_SIZE <= head.length; frames++) {
      int length =
          frameLength.applyAsInt(Arrays.copyOfRange(head, at, at + AdtsHeaderView.WIRE_SIZE));
      if (length == 0) {
        return false;
      }
      int repeat = text.indexOf(text.substring(at, at + 4), at + 1);
      if (repeat > 0 && repeat < at + length) {
        return false;
      }
      at += length;
    }
    return frames == CONVINCING_FRAMES || (frames > 1 && at == head.length);
  }

  private static int tsLength(byte[] start) {
    return TsHeader.validate(Arrays.copyOf(start, TsHeaderView.WIRE_SIZE)).isEmpty()
        ? TsReader.PACKET_BYTES
        : 0;
  }

  private static int adtsLength(byte[] start) {
    AdtsHeaderView header = new AdtsHeaderView().wrap(start);
    return header.validate().isEmpty() ? header.length() : 0;
  }

  private static int mpegAudioLength(byte[] start) {
    MpegAudioHeaderView header =
        new MpegAudioHeaderView().wrap(start, 0, MpegAudioHeaderView.WIRE_SIZE);
    return header.validate().isEmpty() ? (int) header.length() : 0;
  }
}
