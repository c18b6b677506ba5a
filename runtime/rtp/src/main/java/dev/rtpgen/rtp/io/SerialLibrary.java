package dev.rtpgen.rtp.io;

import java.io.IOException;

/** Guards {@link SerialLine}, which cannot even be loaded without the optional library. */
final class SerialLibrary {
  private SerialLibrary() {}

  static void require() throws IOException {
    try {
      Class.forName("com.fazecast.jSerialComm.SerialPort");
    } catch (ClassNotFoundException e) {
      throw new IOException("serial ports need com.fazecast:jSerialComm on the class path", e);
    } catch (LinkageError e) {
      throw new IOException("jSerialComm cannot load its native library: " + e.getMessage(), e);
    }
  }
}
