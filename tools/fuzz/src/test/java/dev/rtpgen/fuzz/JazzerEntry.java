package dev.rtpgen.fuzz;

/** What Jazzer calls. */
public final class JazzerEntry {
  private static Target target;

  private JazzerEntry() {}

  public static void fuzzerInitialize(String[] arguments) {
    target = Targets.named(arguments[0]);
  }

  public static void fuzzerTestOneInput(byte[] input) throws Exception {
    Targets.run(target, input);
  }
}
