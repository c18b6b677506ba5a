package dev.rtpgen.generator.agreement;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.core.DecodeException;
import dev.rtpgen.core.EncodeException;
import dev.rtpgen.core.Violation;
import dev.rtpgen.core.spi.Messages;
import dev.rtpgen.core.spi.Violations;
import dev.rtpgen.dsl.interpret.Decoded;
import dev.rtpgen.dsl.interpret.Interpreter;
import dev.rtpgen.dsl.model.Rule;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Value;
import java.util.HexFormat;
import java.util.List;

/** Gives the same input to a struct's generated code and to the interpreter. */
final class Comparison {
  private static final String TOO_MANY = Messages.TOO_MANY.replace("{}", "");

  private final Struct struct;
  private final Interpreter interpreter;
  private final GeneratedCodec generated;
  private final Records records;
  private final Tally tally;
  private String input = "";

  Comparison(
      Struct struct,
      Interpreter interpreter,
      GeneratedCodec generated,
      Records records,
      Tally tally) {
    this.struct = struct;
    this.interpreter = interpreter;
    this.generated = generated;
    this.records = records;
    this.tally = tally;
  }

  /** The last input, for a failure's message. */
  String input() {
    return input;
  }

  /**
   * The value that both sides decode.
   *
   * @throws DecodeException the failure that both sides report
   */
  Value.Fields decode(byte[] bytes) throws ReflectiveOperationException {
    input = "bytes " + HexFormat.of().formatHex(bytes);

    String failure = generated.tryWrap(bytes) ? "none" : describe(generated.view.wrapError());
    Decoded decoded;
    try {
      decoded = interpreter.decode(bytes);
    } catch (DecodeException e) {
      agree("failure", failure, describe(e));

      generated.requireNothingRemains();
      tally.add("unframed");
      throw e;
    }
    agree("failure", failure, "none");
    agree("size", generated.view.wireSize(), decoded.size());
    List<Violation> violations = decoded.violations();
    agree("violations", Violations.ofWhole(generated.view, bytes.length), violations);

    Value.Fields value = decoded.value();
    agree("value", records.toValue(struct, generated.view.toValue()), value);
    tally.add("decoded");
    tally.add(violations.isEmpty() ? "decoded cleanly" : "decoded with violations");
    return value;
  }

  /** The bytes that both sides encode, or null if both refuse. */
  byte[] encode(Value.Fields value) throws ReflectiveOperationException {
    input = "value " + value;
    byte[] expected = null;
    String interpreted;
    try {
      expected = interpreter.encode(value);
      interpreted = HexFormat.of().formatHex(expected);
    } catch (EncodeException e) {
      if (e.getMessage().endsWith(TOO_MANY)) {
        // That bound depends on what surrounds a list, which a generated writer cannot know.
        return null;
      }
      interpreted = "refused: " + e.getMessage();
    }
    String written;
    Object record = null;
    try {
      record = records.toRecord(struct, value);
      written = HexFormat.of().formatHex(generated.encode(record));
    } catch (EncodeException e) {
      written = "refused: " + e.getMessage();
    } catch (Records.Unrepresentable e) {
      if (struct.rules().stream().anyMatch(Rule::derives)) {
        // The interpreter may have replaced the number that is too wide.
        return null;
      }
      written = "refused: no record can hold it";
    }
    // A value can have several faults, and the two sides need not name the same one.
    if (expected != null || !written.startsWith("refused")) {
      agree("encoding", written, interpreted);
    }
    if (expected != null && !struct.isUnion()) {
      byte[] piecemeal = generated.encodeThroughSetters(struct, record);
      agree("encoding through setters", HexFormat.of().formatHex(piecemeal), interpreted);
    }
    tally.add(expected == null ? "refused" : "encoded");
    return expected;
  }

  /** What was encoded without a complaint must decode to the same value, and without an error. */
  void readBack(Value.Fields value, byte[] bytes) throws ReflectiveOperationException {
    List<Violation> errors =
        interpreter.validate(bytes).stream().filter(Violation::isError).toList();
    Value.Fields decoded = decode(bytes);
    input = "value " + value + ", written as " + input;
    try {
      assertThat(decoded).isEqualTo(records.toValue(struct, records.toRecord(struct, value)));
    } catch (Records.Unrepresentable e) {
      throw new AssertionError(e);
    }
    assertThat(errors).isEmpty();
    tally.add("read back");
  }

  private static String describe(DecodeException e) {
    return e.getMessage() + " (needed " + e.needed() + ", present " + e.present() + ")";
  }

  private static void agree(String what, Object generated, Object interpreted) {
    if (!generated.equals(interpreted)) {
      assertWithMessage("%s\n  generated:   %s\n  interpreted: %s", what, generated, interpreted)
          .fail();
    }
  }
}
