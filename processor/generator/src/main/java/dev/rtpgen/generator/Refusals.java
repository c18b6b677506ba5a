package dev.rtpgen.generator;

import com.palantir.javapoet.CodeBlock;
import dev.rtpgen.core.spi.Fits;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import java.util.List;

/** The statements by which a writer refuses a value. */
final class Refusals {
  private Refusals() {}

  /** Refuses a value that is too wide, if any of its type can be. */
  static CodeBlock fits(Field field, Code value, Type.Int storage) {
    boolean always =
        storage.bits() == Long.SIZE
            || (storage.signed() && storage.bits() == Integer.SIZE && !value.isLong());
    return always
        ? Flow.NOTHING
        : check(
            storage.signed() ? "signed" : "unsigned",
            field,
            "$L, $L",
            value.text(),
            storage.bits());
  }

  static CodeBlock range(String name, Code value, List<Range> ranges) {
    return ranges.isEmpty()
        ? Flow.NOTHING
        : Flow.when(value.in(ranges).not(), outside(name, value, ranges));
  }

  static CodeBlock outside(String name, Code value, List<Range> ranges) {
    return Flow.statement(
        "throw $T.outside($S, $L, $S)", Fits.class, name, value.text(), Range.text(ranges));
  }

  /** A call of a method of {@link Fits}, which takes the field's name first. */
  static CodeBlock check(String method, Field field, String format, Object... arguments) {
    return Flow.statement(
        "$T.$L($S, $L)", Fits.class, method, field.name(), CodeBlock.of(format, arguments));
  }
}
