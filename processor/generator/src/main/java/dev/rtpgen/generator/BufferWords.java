package dev.rtpgen.generator;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.core.spi.Wire;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Layout;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.names.Shape;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.Modifier;

/**
 * The 64-bit words near a struct's start that several fields share. Every read of a buffer has its
 * own checks, so a view of one loads these words when framing. Reading an array in place is faster.
 */
final class BufferWords {
  /** Beyond this, a reader of few fields would pay too much for the others. */
  private static final int MOST_BITS = 8 * 64;

  static final Code ON_BUFFER = Code.of(TypeName.BOOLEAN, "$T.isBuffer(memory)", Wire.class);

  /** A variable that holds the 64 bits from a bit offset that starts a byte. */
  record Word(String name, long offset) {
    private boolean covers(Layout.Placed placed) {
      return placed.offset() >= offset && placed.offset() + placed.bits() <= offset + Long.SIZE;
    }
  }

  private final List<Word> words = new ArrayList<>();
  private final IdentityHashMap<Field, Word> homes = new IdentityHashMap<>();

  BufferWords(Shape shape, Head head) {
    if (shape.packed() || Envelope.describes(shape)) {
      return;
    }
    Layout.Segment first = shape.firstRun();
    List<Layout.Placed> left = new ArrayList<>();
    first.run().stream()
        .filter(placed -> placed.offset() < MOST_BITS && placed.field().type().isScalar())
        .filter(placed -> !head.holds(placed.field()))
        .forEach(left::add);
    while (!left.isEmpty() && first.bits() >= Long.SIZE) {
      long offset = Math.min(left.get(0).offset() / 8 * 8, first.bits() - Long.SIZE);
      Word word = new Word(shape.names.variable("word_at_" + offset / 8 + "#"), offset);
      List<Layout.Placed> covered = left.stream().filter(word::covers).toList();
      left.remove(0);
      if (covered.size() > 1) {
        words.add(word);
        covered.forEach(placed -> homes.put(placed.field(), word));
        left.removeIf(word::covers);
      }
    }
  }

  Optional<Word> wordOf(Field field) {
    return Optional.ofNullable(homes.get(field));
  }

  List<FieldSpec> variables() {
    String doc = "Of a buffer, the eight bytes from byte $L, as they were when wrapped.\n";
    return words.stream()
        .map(
            word ->
                FieldSpec.builder(long.class, word.name, Modifier.PRIVATE)
                    .addJavadoc(doc, word.offset / 8)
                    .build())
        .toList();
  }

  /** Loads the words of a struct that starts at an address. */
  CodeBlock load(Address start) {
    CodeBlock.Builder code = CodeBlock.builder();
    for (Word word : words) {
      Code bits = Loads.word(start.plusBits(word.offset), Long.SIZE);
      code.addStatement("$N = $L", word.name, bits.text());
    }
    return Flow.when(ON_BUFFER, code.build());
  }
}
