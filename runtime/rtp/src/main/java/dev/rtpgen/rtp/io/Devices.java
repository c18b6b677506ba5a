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
    requireSerialLibrary();
    return SerialLine.list();
  }

  /** {@link SerialLine} cannot even be loaded without the optional library. */
  static void requireSerialLibrary() throws IOException {
    try {
      Class.forName("com.fazecast.jSerialComm.SerialPort");
    } catch (ClassNotFoundException e) {
      throw new IOException("serial ports need com.fazecast:jSerialComm on the class path", e);
    } catch (LinkageError e) {
      throw new IOException("jSerialComm cannot load its native library: " + e.getMessage(), e);
    }
  }
}
