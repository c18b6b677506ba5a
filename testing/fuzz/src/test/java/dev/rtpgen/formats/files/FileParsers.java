package dev.rtpgen.formats.files;

import dev.rtpgen.rtp.io.FrameSource;
import dev.rtpgen.rtp.io.Source;
import java.io.IOException;
import java.nio.file.Path;

/** Opens to the fuzzer the parsers that the public API reaches only through ffmpeg. */
public final class FileParsers {
  private FileParsers() {}

  public static String recognise(Path file) throws IOException {
    return FileType.of(file, false).title;
  }

  public static FrameSource pictures(Source transportStream) {
    return new PesReader(transportStream, false);
  }

  public static FrameSource frameFile(Source bytes) {
    return new FrameFile.Reader(bytes);
  }

  public static Source tetra(Source bytes) {
    return new TetraFile.Reader(bytes);
  }
}
