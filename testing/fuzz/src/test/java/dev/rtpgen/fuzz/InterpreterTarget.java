package dev.rtpgen.fuzz;

import static dev.rtpgen.fuzz.Target.check;

import dev.rtpgen.core.Violation;
import dev.rtpgen.core.spi.Violations;
import dev.rtpgen.dsl.interpret.Interpreter;
import java.io.IOException;
import java.util.List;

/** The interpreter, which must find the same violations as the generated view. */
final class InterpreterTarget implements Target {
  @Override
  public List<byte[]> seeds() throws IOException {
    return Packet.seeds();
  }

  @Override
  public boolean run(byte[] input) throws ReflectiveOperationException {
    Packet packet = Packet.of(input).orElse(null);
    if (packet == null) {
      return false;
    }
    Interpreter interpreter;
    try {
      interpreter = Interpreter.of(Shipped.SCHEMA, packet.struct(), packet.arguments());
    } catch (IllegalArgumentException argumentOutOfRange) {
      return false;
    }
    List<Violation> found = interpreter.validate(packet.bytes());
    List<Violation> generated =
        Violations.ofWhole(Codec.of(packet.struct(), packet.arguments()).view(), packet.bytes());
    check(found.equals(generated), packet, found, generated);
    return found.isEmpty();
  }

  @Override
  public long allowance(int inputSize) {
    // A list of AMR frames makes 16 kB of garbage a byte, and over three times that under Jazzer.
    return (8 << 20) + 131_072L * inputSize;
  }

  @Override
  public int longestInput() {
    return 512;
  }
}
