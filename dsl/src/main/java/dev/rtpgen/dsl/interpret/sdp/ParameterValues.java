package dev.rtpgen.dsl.interpret.sdp;

import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.sdp.PayloadDeclaration;
import java.util.function.ToLongFunction;

/** Evaluates a payload declaration's expressions for what a description says of the format. */
public final class ParameterValues {
  private ParameterValues() {}

  /**
   * The value of any of the declaration's expressions. Booleans are 0 and 1.
   *
   * @throws dev.rtpgen.core.sdp.SdpException if the format has an error
   */
  public static ToLongFunction<Expr> of(
      Schema schema, PayloadDeclaration payload, MediaFormat format) {
    TextRecord parameters = new InterpretedPayload(schema, payload).read(format).parameters();
    return new TextEvaluator(payload, parameters)::value;
  }
}
