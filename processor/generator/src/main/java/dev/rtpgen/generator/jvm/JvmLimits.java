package dev.rtpgen.generator.jvm;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/**
 * Makes the source of a very large declaration compile. It works on the finished text, so that no
 * other part of the generator needs to count, and it leaves an ordinary source as it is.
 */
public final class JvmLimits {
  /** Tokens in one statement, each of which compiles to at most about four bytes. */
  public static final int STATEMENT_TOKENS = 15_000;

  /** Entries in a class's constant pool. */
  public static final int CONSTANTS = 65_535;

  /** No source this short can reach a limit. */
  private static final int SHORT_SOURCE = 16_000;

  /** What cannot be made to fit. The message continues a sentence about the class. */
  public static final class Exceeded extends Exception {
    private static final long serialVersionUID = 1;

    Exceeded(String message) {
      super(message);
    }
  }

  private JvmLimits() {}

  /** The source, with long strings in pieces and long methods in parts. */
  public static String fit(String source) throws Exceeded {
    if (source.length() < SHORT_SOURCE) {
      return source;
    }
    JavaTokens original = new JavaTokens(source);
    JavaTokens tokens = LongStrings.split(original).map(JavaTokens::new).orElse(original);
    if (constants(tokens) > CONSTANTS) {
      throw new Exceeded("may need more than the JVM's " + CONSTANTS + " constants");
    }
    return new LongMethods(tokens).split();
  }

  /** An estimate of the constant pool that errs on the high side. */
  private static int constants(JavaTokens tokens) {
    Set<String> seen = new HashSet<>();
    int entries = 0;
    int stringsSince = 0;
    for (int i = 1; i < tokens.count(); i++) {
      String text = tokens.text(i);
      if (tokens.isString(i)) {
        entries += seen.add(text) ? 2 : 0;
        boolean joined = tokens.is(i - 1, "+") || tokens.is(i + 1, "+");
        entries += joined && stringsSince++ == 0 ? 3 : 0;
      } else if (tokens.isNumber(i)) {
        entries += seen.add(text) ? numberEntries(text) : 0;
      } else if (tokens.isName(i)) {
        // The name itself, then a reference and its name-and-type for each way that it is used.
        entries += seen.add(text) ? 1 : 0;
        entries += use(tokens, i).filter(seen::add).isPresent() ? 2 : 0;
      } else if (text.equals(">") && tokens.is(i - 1, "-") && isLambda(tokens, i - 2)) {
        entries += 7;
      } else if (text.equals(";")) {
        stringsSince = 0;
      }
    }
    return entries;
  }

  private static int numberEntries(String number) {
    boolean inInstruction = number.length() < 5 && !number.endsWith("L");
    return inInstruction ? 0 : 2;
  }

  /** An arrow after a number is a switch's. */
  private static boolean isLambda(JavaTokens tokens, int beforeArrow) {
    return !tokens.isNumber(beforeArrow) && !tokens.is(beforeArrow - 1, "case");
  }

  /** How a name is referred to here; empty where it is declared. */
  private static Optional<String> use(JavaTokens tokens, int name) {
    boolean declared =
        tokens.isName(name - 1) && !tokens.is(name - 1, "return") && !tokens.is(name - 1, "new");
    if (declared) {
      return Optional.empty();
    }
    String receiver = tokens.is(name - 1, ".") ? tokens.text(name - 2) + "." : "";
    return Optional.of(receiver + tokens.text(name) + (tokens.is(name + 1, "(") ? "()" : "#"));
  }
}
