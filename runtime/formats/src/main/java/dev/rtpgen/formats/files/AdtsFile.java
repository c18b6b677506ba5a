package dev.rtpgen.formats.files;

import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.formats.files.internal.AdtsHeader;
import dev.rtpgen.formats.files.internal.AdtsHeaderView;
import dev.rtpgen.formats.files.internal.AdtsHeaderWriter;
import dev.rtpgen.formats.files.internal.AudioSpecificConfigView;
import dev.rtpgen.formats.files.internal.AudioSpecificConfigWriter;
import dev.rtpgen.rtp.io.Source;
import dev.rtpgen.rtp.io.TimedFrame;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** AAC with an ADTS header before each frame. */
final class AdtsFile {
  private static final int FRAME_SAMPLES = 1024;

  private AdtsFile() {}

  /** The stream's {@code config} parameter, if it is AAC that an ADTS header can describe. */
  static Optional<AudioSpecificConfigView> config(Payload<?> payload) {
    String hex = MediaFiles.parameter(payload, "config");
    if (!hex.matches("(\\p{XDigit}{2})+") || !payload.description().kind().equals("audio")) {
      return Optional.empty();
    }
    AudioSpecificConfigView view = new AudioSpecificConfigView();
    byte[] bytes = HexFormat.of().parseHex(hex);
    return view.tryWrap(bytes, 0, bytes.length) && view.fitsAdts()
        ? Optional.of(view)
        : Optional.empty();
  }

  private static int ticksOfFrame(int clockRate, AudioSpecificConfigView config) {
    return (int) Math.max(1, (long) FRAME_SAMPLES * clockRate / config.rate());
  }

  static final class Reader extends FrameFileSource {
    private static final String HIGH_BIT_RATE =
        "streamtype=5; profile-level-id=1; mode=AAC-hbr; sizelength=13; indexlength=3; indexdeltalength=3; config=";

    private final AdtsHeaderView header = new AdtsHeaderView();
    private final AudioSpecificConfigView config = new AudioSpecificConfigView();
    private byte @Nullable [] first;
    private long frames;

    Reader(Source source) {
      super(source);
    }

    @Override
    @Nullable TimedFrame next() throws IOException {
      if (!in.hasMore()) {
        return null;
      }
      header.wrap(in.header("ADTS header", AdtsHeaderView.WIRE_SIZE, AdtsHeader::validate));
      byte[] coding =
          new AudioSpecificConfigWriter()
              .objectType(header.profile() + 1)
              .rateIndex(header.rateIndex())
              .channelCode(header.channelCode())
              .toByteArray();
      if (first == null) {
        first = coding;
        config.wrap(coding);
        String fmtp = HIGH_BIT_RATE + HexFormat.of().formatHex(coding);
        format =
            described("audio", "mpeg4-generic", (int) config.rate(), (int) config.channels(), fmtp);
      }
      if (!Arrays.equals(coding, first)) {
        throw in.fault("the sample rate, channels or profile change here, which a stream cannot");
      } else if (header.moreBlocks() > 0 || !config.fitsAdts()) {
        throw new OtherMedia(name() + " has several blocks in a frame, or no channel count");
      }
      in.take((int) header.headerBytes() - AdtsHeaderView.WIRE_SIZE);
      ByteBuffer frame = in.frame(header.length() - header.headerBytes());
      return timed(frame, frames++ * ticksOfFrame(clockRate(), config), true);
    }

    @Override
    boolean fits(MediaFormat found, Payload<?> payload) {
      return config(payload)
          .filter(its -> its.profile() == config.profile() && its.rate() == config.rate())
          .filter(its -> its.channels() == config.channels())
          .isPresent();
    }
  }

  static final class Writer extends FrameWriter {
    private static final int LOW_COMPLEXITY = 1;

    /** A frame of AAC-LC with no spectrum, in mono and in stereo. */
    private static final List<String> SILENCE = List.of("01182007", "211004608c1c");

    private final AdtsHeaderWriter header = new AdtsHeaderWriter().withoutCrc(true).fullness(0x7ff);

    Writer(Payload<?> payload) {
      AudioSpecificConfigView config = config(payload).orElseThrow();
      header.profile((int) config.profile());
      header.rateIndex(config.rateIndex()).channelCode(config.channelCode());
      frameTicks = ticksOfFrame(payload.clockRate(), config);
      if (config.profile() == LOW_COMPLEXITY && config.channels() <= SILENCE.size()) {
        filler = ByteBuffer.wrap(HexFormat.of().parseHex(SILENCE.get(config.channelCode() - 1)));
      }
    }

    @Override
    void write(ByteBuffer frame, long time, boolean key) {
      if (ticks(frame) > 0) {
        header.length(AdtsHeaderView.WIRE_SIZE + frame.remaining());
        header.write(room(AdtsHeaderView.WIRE_SIZE));
        put(frame);
      }
    }

    /** No valid frame is empty, or too long for the 13 bits of its length. */
    @Override
    int ticks(ByteBuffer frame) {
      int length = AdtsHeaderView.WIRE_SIZE + frame.remaining();
      return frame.hasRemaining() && length < 1 << 13 ? frameTicks : 0;
    }
  }
}
