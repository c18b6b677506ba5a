package dev.rtpgen.cli;

/** What the process tells its caller. */
public final class ExitStatus {
  /** Fine, or warnings only. */
  public static final int OK = 0;

  /** The input has errors. */
  public static final int INVALID_INPUT = 1;

  /** Wrong usage, or a file that cannot be read or written. */
  public static final int CANNOT_RUN = 2;

  private ExitStatus() {}
}
