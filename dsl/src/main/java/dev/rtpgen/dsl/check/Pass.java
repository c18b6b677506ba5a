package dev.rtpgen.dsl.check;

import dev.rtpgen.dsl.diagnostic.Diagnostics;

/** One step of checking. It leaves the program that it is given as it was. */
public interface Pass {
  /** Reports what is wrong, and returns the program with whatever this pass has learned. */
  Program run(Program program, Diagnostics diagnostics);
}
