package dev.rtpgen.dsl.interpret;

import dev.rtpgen.core.DecodeException;
import dev.rtpgen.core.EncodeException;
import dev.rtpgen.core.Violation;
import dev.rtpgen.core.spi.Messages;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Value;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A codec for one struct or union, with no compile step. Threads can share it. */
public final class Interpreter {
  private static final String TOO_MANY = Messages.TOO_MANY.replace("{}", "");

  private final Environment environment;
  private final Struct struct;
  private final Map<String, Long> arguments;

  private Interpreter(Environment environment, Struct struct, Map<String, Long> arguments) {
    this.environment = environment;
    this.struct = struct;
    this.arguments = arguments;
  }

  /**
   * A codec for a struct of the schema.
   *
   * @param arguments parameters and settings by name; booleans are 0 and 1
   * @throws IllegalArgumentException if a name is unknown, a parameter is missing, or a setting
   *     does not fit its field or makes two members claim the same bytes
   */
  public static Interpreter of(Schema schema, Struct struct, Map<String, Long> arguments) {
    Environment environment = Arguments.environment(schema, struct, arguments);
    return new Interpreter(environment, struct, Arguments.parameters(struct, arguments));
  }

  /**
   * Frames the bytes, which must not change while the result is in use.
   *
   * @throws DecodeException if they cannot be framed
   */
  public Decoded decode(byte[] bytes) {
    Instance root = Framer.frame(environment, bytes, struct, arguments, "", 0, 8L * bytes.length);
    return new Decoded(environment, bytes, root);
  }

  /** Every violation. Bytes that cannot be framed give one error. */
  public List<Violation> validate(byte[] bytes) {
    try {
      return decode(bytes).violations();
    } catch (DecodeException e) {
      return List.of(Messages.unframed(e));
    }
  }

  /**
   * The bytes of a value. A field that can be absent may be left out, and so may a flag that other
   * fields raise.
   *
   * @throws EncodeException if the value has the wrong shape, does not fit or breaks a rule
   */
  public byte[] encode(Value value) {
    Draft draft =
        new ValueBinder(environment)
            .bind(struct, value, name -> Objects.requireNonNull(arguments.get(name)), "");
    DraftCheck.check(draft);
    byte[] bytes = Emitter.emit(draft);
    // How many empty elements can be decoded depends on all that surrounds their list.
    if (draft.hasMoreElementsThanBits()) {
      for (Violation violation : validate(bytes)) {
        if (violation.message().endsWith(TOO_MANY)) {
          throw new EncodeException(violation.field(), violation.message());
        }
      }
    }
    return bytes;
  }
}
