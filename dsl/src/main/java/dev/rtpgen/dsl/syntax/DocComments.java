package dev.rtpgen.dsl.syntax;

import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Diagnostics;
import org.antlr.v4.runtime.Token;

/** Warns of a {@code ///} that would silently document the wrong thing, or nothing. */
final class DocComments {
  private DocComments() {}

  static void checkPlaces(Tokens tokens, Diagnostics diagnostics) {
    Token code = null;
    Token pending = null;
    for (Token token : tokens.stream().getTokens()) {
      if (token.getChannel() == Token.DEFAULT_CHANNEL) {
        if (pending != null && (token.getType() == Token.EOF || token.getText().equals("}"))) {
          diagnostics.report(
              Code.MISPLACED_DOC,
              tokens.within(pending, 0, 3),
              "nothing follows for this /// to document",
              "use // for a remark");
        }
        code = token;
        pending = null;
      } else if (token.getType() == RtpdlLexer.DOC_COMMENT) {
        if (code != null && code.getLine() == token.getLine() && code.getText().equals(";")) {
          diagnostics.report(
              Code.MISPLACED_DOC,
              tokens.within(token, 0, 3),
              "/// documents what follows it, not what stands before it",
              "move it to the line above, or use //");
        } else if (pending == null) {
          pending = token;
        }
      }
    }
  }
}
