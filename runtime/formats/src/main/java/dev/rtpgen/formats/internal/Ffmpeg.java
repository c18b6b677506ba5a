package dev.rtpgen.formats.internal;

import dev.rtpgen.rtp.io.PcmFormat;
import dev.rtpgen.rtp.io.PcmSink;
import dev.rtpgen.rtp.io.PcmSource;
import dev.rtpgen.rtp.io.Sink;
import dev.rtpgen.rtp.io.Sinks;
import dev.rtpgen.rtp.io.Source;
import dev.rtpgen.rtp.io.Sources;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Runs ffmpeg. Options are given as one text, and none of them holds a space. */
public final class Ffmpeg {
  private Ffmpeg() {}

  /** The options for raw sound. */
  public static String pcm(PcmFormat format) {
    return "-f s" + format.bits() + "le -ar " + format.rate() + " -ac " + format.channels();
  }

  /** The sound as those output options code it. */
  public static Source encode(PcmSource sound, String output) throws IOException {
    return Sources.encoded(sound, filter(pcm(sound.format()), output));
  }

  /**
   * A sink that makes sound of what the input options describe, through a filter if one is named.
   */
  public static Sink decode(String input, String filter, PcmSink sound) throws IOException {
    return Sinks.decoded(filter(input, filter + " " + pcm(sound.format())), sound);
  }

  /** Left to itself, ffmpeg would study seconds of input first, and buffer its output. */
  private static List<String> filter(String input, String output) {
    return command(
        "-probesize 32 -analyzeduration 1 " + input,
        "pipe:0",
        output + " -flush_packets 1",
        "pipe:1");
  }

  /** The command line that converts from one URL to another. */
  public static List<String> command(String input, String from, String output, String to) {
    List<String> command = new ArrayList<>(List.of("ffmpeg", "-nostdin", "-loglevel", "error"));
    command.addAll(List.of(input.strip().split(" +")));
    command.addAll(List.of("-i", from));
    command.addAll(List.of(output.strip().split(" +")));
    command.add(to);
    return command;
  }
}
