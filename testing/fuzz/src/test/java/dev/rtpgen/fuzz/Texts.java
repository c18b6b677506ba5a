package dev.rtpgen.fuzz;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Enumeration;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Makes large inputs. */
final class Texts {
  private Texts() {}

  /**
   * So many lines, each with its number in place of {@code #} and the next in place of {@code %}.
   */
  static String lines(int count, String pattern) {
    return IntStream.range(0, count)
        .mapToObj(i -> pattern.replace("#", "" + i).replace("%", "" + (i + 1)))
        .collect(Collectors.joining("\n"));
  }

  /** A stream that is made as it is read, so it can be larger than the heap. */
  @SuppressWarnings("JdkObsolete") // It is what SequenceInputStream takes.
  static InputStream stream(int pieces, IntFunction<byte[]> piece) {
    return new SequenceInputStream(
        new Enumeration<InputStream>() {
          private int next;

          @Override
          public boolean hasMoreElements() {
            return next < pieces;
          }

          @Override
          public InputStream nextElement() {
            return new ByteArrayInputStream(piece.apply(next++));
          }
        }) {
      @Override
      public void close() {
        // The inherited method would first make every piece that is left.
      }
    };
  }
}
