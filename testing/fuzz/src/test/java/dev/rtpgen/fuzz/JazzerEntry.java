package dev.rtpgen.fuzz;

/** What Jazzer calls. */
public final class JazzerEntry {
  private static Target target;

  private JazzerEntry() {}

  public static void fuzzerInitialize(String[] arguments) {
    Thread.currentThread()
        .setContextClassLoader(new RememberedResources(JazzerEntry.class.getClassLoader()));
    target = Targets.named(arguments[0]);
  }

  public static void fuzzerTestOneInput(byte[] input) throws Exception {
    Targets.run(target, input);
  }
}
