package dev.rtpgen.rtp.io;

import java.io.IOException;
import java.util.List;

/** Lists this machine's hardware. */
public final class Devices {
  private Devices() {}

  /** The sound devices, once for each direction that they have. */
  public static List<Device> sound() {
    return SoundCards.list();
  }

  /**
   * The serial ports.
   *
   * @throws IOException if jSerialComm is missing or cannot run here
   */
  public static List<Device> serial() throws IOException {
    SerialLibrary.require();
    return SerialLine.list();
  }
}
