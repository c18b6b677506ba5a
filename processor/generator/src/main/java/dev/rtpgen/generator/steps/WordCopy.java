package dev.rtpgen.generator.steps;

import com.palantir.javapoet.CodeBlock;
import dev.rtpgen.core.spi.Wire;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Copies a short field of fixed size as a few words. A shared method would do the same, but on a
 * direct buffer it compiles to more than the JIT will inline.
 */
public final class WordCopy {
  private static final int MOST_BYTES = 32;

  private WordCopy() {}

  public static boolean suits(Address at, long bits) {
    return at.isByteAligned() && bits >= Long.SIZE && bits <= 8 * MOST_BYTES;
  }

  /**
   * All is loaded first, since the ranges may overlap, and the end is stored first, so that a short
   * target stays as it was. Bits after the last are stored as zeros.
   *
   * @param local the name of a variable for each word
   * @param load the eight bytes that start so many bytes into the source
   */
  public static CodeBlock of(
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

    CodeBlock last = load.apply(size - Long.BYTES);
    if (bits % 8 != 0) {
      long spare = (1L << (-bits & 7)) - 1;
      last = CodeBlock.of("$L & ~($LL << 56)", last, Code.hex(spare).text());
    }
    code.add(store(target, at.plusBits(8L * (size - Long.BYTES)), last));
    for (int i = 0; i < whole; i++) {
      CodeBlock word = CodeBlock.of("$N", local.apply(i));
      code.add(store(target, at.plusBits((long) Long.SIZE * i), word));
    }
    return code.build();
  }

  private static CodeBlock store(String target, Address at, CodeBlock word) {
    return Flow.statement("$T.putWord($N, $L, $L)", Wire.class, target, at.byteIndex(), word);
  }
}
