package dev.rtpgen.formats.internal;

import dev.rtpgen.rtp.io.PcmFormat;
import java.util.ArrayList;
import java.util.List;

/** Command lines that make ffmpeg a filter of raw sound. */
public final class Ffmpeg {
  private Ffmpeg() {}

  /** Options that hold no space, in a list that can grow. */
  public static List<String> words(String options) {
    return new ArrayList<>(List.of(options.split(" ")));
  }

  /** The options for raw sound. */
  public static List<String> pcm(PcmFormat format) {
    return List.of(
        "-f", "s" + format.bits() + "le",
        "-ar", Integer.toString(format.rate()),
        "-ac", Integer.toString(format.channels()));
  }

  /** Left to itself, ffmpeg would study seconds of input first, and buffer its output. */
  public static List<String> command(List<String> input, List<String> output) {
    List<String> command =
        words("ffmpeg -nostdin -loglevel error -probesize 32 -analyzeduration 1");
    command.addAll(input);
    command.addAll(List.of("-i", "pipe:0"));
    command.addAll(output);
    command.addAll(List.of("-flush_packets", "1", "pipe:1"));
    return command;
  }
}
