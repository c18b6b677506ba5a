package dev.rtpgen.dsl.interpret.sdp;

import dev.rtpgen.core.DecodeException;
import dev.rtpgen.core.Violation;
import dev.rtpgen.core.sdp.Units;
import dev.rtpgen.core.sdp.spi.PayloadBody;
import dev.rtpgen.dsl.interpret.Interpreter;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.sdp.PayloadDeclaration;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads payloads through the interpreter. */
final class InterpretedBody implements PayloadBody {
  private final PayloadDeclaration.Body body;
  private final List<Long> arguments;
  private final Optional<Units> units;
  private final Interpreter interpreter;

  InterpretedBody(
      Schema schema, PayloadDeclaration.Body body, List<Long> arguments, Optional<Units> units) {
    this.body = body;
    this.arguments = arguments;
    this.units = units;
    Struct struct = schema.struct(body.struct());
    Map<String, Long> named = new HashMap<>();
    for (int i = 0; i < arguments.size(); i++) {
      named.put(struct.parameters().get(i).name(), arguments.get(i));
    }
    this.interpreter = Interpreter.of(schema, struct, named);
  }

  @Override
  public String type() {
    return body.struct().toString();
  }

  @Override
  public List<Long> arguments() {
    return arguments;
  }

  @Override
  public List<Violation> validate(ByteBuffer buffer, int offset, int length) {
    return interpreter.validate(copy(buffer, offset, length));
  }

  @Override
  public long ticks(ByteBuffer buffer, int offset, int length) {
    String lasts = body.lasts();
    if (lasts == null) {
      return units.map(unit -> unit.ticksOf(length)).orElse(-1L);
    }
    try {
      return interpreter
          .decode(copy(buffer, offset, length))
          .evaluate(new Expr.Read(FieldPath.of(lasts), false));
    } catch (DecodeException unframed) {
      return -1;
    }
  }

  private static byte[] copy(ByteBuffer buffer, int offset, int length) {
    byte[] bytes = new byte[length];
    buffer.get(offset, bytes);
    return bytes;
  }
}
