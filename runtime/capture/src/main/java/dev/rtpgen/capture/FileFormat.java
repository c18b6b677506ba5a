package dev.rtpgen.capture;

import java.io.EOFException;
import java.io.IOException;

/** A file format. */
interface FileFormat {
  /**
   * Reads the next frame, or answers false at the end.
   *
   * @throws EOFException if the input ends inside a record
   */
  boolean next(Frame frame) throws IOException;

  /** Refuses a length before anything is allocated for it. */
  static int checkedSize(long size, long position) throws CaptureException {
    if (size > CaptureReader.MAX_RECORD_SIZE) {
      throw CaptureException.at(
          position,
          "a record claims " + size + " bytes, and the limit is " + CaptureReader.MAX_RECORD_SIZE);
    }
    return (int) size;
  }
}
