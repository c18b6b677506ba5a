package dev.rtpgen.generator;

import com.palantir.javapoet.CodeBlock;
import dev.rtpgen.core.spi.Wire;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Copies a short field of fixed size as a few words. A shared method would do the same, but on a
 * direct buffer it compiles to more than the JIT will inline.
 */
final class WordCopy {
  private static final int MOST_BYTES = 32;

  private WordCopy() {}

  static boolean suits(Address at, long bits) {
    return at.isByteAligned() && bits >= Long.SIZE && bits <= 8 * MOST_BYTES;
  }

  /**
   * All is loaded first, since the ranges may overlap, and the end is stored first, so that a short
   * target stays as it was. Bits after the last are stored as zeros.
   *
   * @param local the name of a variable for each word
   * @param load the eight bytes that start so many bytes into the source
   */
  static CodeBlock of(
      long bits,
      IntFunction<String> local,
      IntFunction<CodeBlock> load,
      String target,
      Address at) {
    int size = (int) (bits + 7) / 8;
    int whole = (size - 1) / Long.BYTES;
    CodeBlock.Builder code = CodeBlock.builder();
    IntStream.range(0, whole)
        .forEach(
            i -> code.addStatement("long $N = $L", local.apply(i), load.apply(Long.BYTES * i)));

    int rest = size - Long.BYTES * whole;
    int tail =
        rest <= Short.BYTES ? Short.BYTES : rest <= Integer.BYTES ? Integer.BYTES : Long.BYTES;
    CodeBlock last = load.apply(size - Long.BYTES);
    last = tail == Long.BYTES ? last : CodeBlock.of("(int) $L", last);
    last =
        bits % 8 == 0
            ? last
            : CodeBlock.of("$L & ~$L", last, Code.hex((1 << (-bits & 7)) - 1).text());
    code.add(store(target, at.plusBits(8L * (size - tail)), tail, last));
    for (int i = 0; i < whole; i++) {
      CodeBlock word = CodeBlock.of("$N", local.apply(i));
      code.add(store(target, at.plusBits((long) Long.SIZE * i), Long.BYTES, word));
    }
    return code.build();
  }

  private static CodeBlock store(String target, Address at, int size, CodeBlock value) {
    return Flow.statement(
        "$T.put$L($N, $L, $L)", Wire.class, 8 * size, target, at.byteIndex(), value);
  }
}
