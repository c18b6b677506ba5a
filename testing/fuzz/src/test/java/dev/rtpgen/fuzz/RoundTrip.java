package dev.rtpgen.fuzz;

import dev.rtpgen.core.DecodeException;
import dev.rtpgen.core.EncodeException;
import dev.rtpgen.dsl.interpret.Decoded;
import dev.rtpgen.dsl.interpret.Interpreter;
import dev.rtpgen.dsl.interpret.StepBudget;
import dev.rtpgen.dsl.model.Parameter;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Value;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Random;

/**
 * Of any struct: what decodes without violations encodes to bytes of the same value, and whatever
 * is encoded can be decoded.
 */
final class RoundTrip {
  private static final int TRIES = 3;
  private static final int STEPS = 50_000;

  private RoundTrip() {}

  /** Tries a few packets, which {@code seed} chooses. */
  static void check(Schema schema, Struct struct, byte[] seed) {
    Random random = new Random(Arrays.hashCode(seed));
    Map<String, Long> arguments = new HashMap<>();
    for (Parameter parameter : struct.parameters()) {
      long any = parameter.isBool() ? random.nextInt(2) : 8L * random.nextInt(3);
      arguments.put(
          parameter.name(), parameter.allowed().isEmpty() ? any : parameter.allowed().get(0).low());
    }
    Interpreter interpreter = Interpreter.of(schema, struct, arguments);
    for (int i = 0; i < TRIES; i++) {
      // Small numbers make lengths and counts that fit.
      byte[] bytes = new byte[random.nextInt(17)];
      for (int at = 0; at < bytes.length; at++) {
        bytes[at] = (byte) random.nextInt(random.nextInt(4) == 0 ? 256 : 3);
      }
      try {
        StepBudget.atMost(STEPS, () -> comesBack(interpreter, bytes))
            .ifPresent(same -> Target.check(same, struct.name(), HexFormat.of().formatHex(bytes)));
      } catch (DecodeException | EncodeException e) {
        throw new AssertionError(struct.name() + " " + HexFormat.of().formatHex(bytes), e);
      }
    }
  }

  private static boolean comesBack(Interpreter interpreter, byte[] bytes) {
    Decoded decoded;
    try {
      decoded = interpreter.decode(Arrays.copyOf(bytes, interpreter.decode(bytes).size()));
    } catch (DecodeException unframed) {
      return true;
    }
    Value value = decoded.value();
    byte[] shorter;
    try {
      shorter = interpreter.encode(shortened(value));
    } catch (EncodeException refused) {
      shorter = bytes;
    }
    interpreter.decode(shorter);
    return !decoded.violations().isEmpty()
        || interpreter.decode(interpreter.encode(value)).value().equals(value);
  }

  /** Without the end of each list and string: a value that no decoding need give. */
  private static Value shortened(Value value) {
    if (value instanceof Value.Items list && !list.items().isEmpty()) {
      return new Value.Items(list.items().subList(0, list.items().size() - 1));
    } else if (value instanceof Value.Text text && text.value().length() >= 2) {
      return new Value.Text(text.value().substring(0, text.value().length() - 2));
    } else if (value instanceof Value.Fields struct) {
      Map<String, Value> fields = new HashMap<>(struct.fields());
      fields.replaceAll((name, field) -> shortened(field));
      return new Value.Fields(struct.member(), fields);
    }
    return value;
  }
}
