package dev.rtpgen.rtp.io;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;

/** An open serial port, as a source, a sink, or one of each. */
final class SerialLine {
  private static final int READ_TIMEOUT_MILLIS = 100;

  private static final int EXIT_PATIENCE_MILLIS = 2000;
  private static final Set<SerialLine> OPEN = ConcurrentHashMap.newKeySet();

  static {
    SerialPort.addShutdownHook(new Thread(SerialLine::awaitClosing, "rtpgen serial ports"));
  }

  private final SerialPort port;
  private final String name;
  private final SerialSettings settings;
  private volatile boolean reads;
  private volatile boolean writes;
  private volatile boolean closed;

  private SerialLine(SerialPort port, String name, SerialSettings settings) {
    this.settings = settings;
    this.port = port;
    this.name = name;
  }

  /**
   * When the JVM exits, the library closes every port, which would look like an unplugged device.
   * It runs this first, which gives a session that is closing the time to finish.
   */
  private static void awaitClosing() {
    for (int waited = 0; !OPEN.isEmpty() && waited < EXIT_PATIENCE_MILLIS; waited++) {
      LockSupport.parkNanos(1_000_000);
    }
    for (SerialLine line : OPEN) {
      line.reads = false;
      line.writes = false;
      line.closePort();
    }
  }

  static List<Device> list() {
    return Arrays.stream(SerialPort.getCommPorts())
        .map(p -> new Device(Device.Kind.SERIAL, p.getSystemPortPath(), p.getPortDescription()))
        .toList();
  }

  static synchronized Source source(String device, SerialSettings settings) throws IOException {
    return open(device, settings, line -> !line.reads).asSource();
  }

  static synchronized Sink sink(String device, SerialSettings settings) throws IOException {
    return open(device, settings, line -> !line.writes).asSink();
  }

  /** A port can be opened only once, so the two directions of a link share it. */
  private static SerialLine open(
      String device, SerialSettings settings, Predicate<SerialLine> isFree) throws IOException {
    String name = "serial port " + device;
    for (SerialLine line : OPEN) {
      if (line.name.equals(name) && isFree.test(line)) {
        if (!line.settings.equals(settings)) {
          throw new IOException(name + " needs the same settings in both directions");
        }
        return line;
      }
    }
    // For a path that is not there, the library would open its namesake in /dev.
    if (device.contains("/") && !new File(device).exists()) {
      throw new IOException("cannot open " + name + ": no such device");
    }
    SerialPort port;
    try {
      port = SerialPort.getCommPort(device);
    } catch (SerialPortInvalidPortException e) {
      throw new IOException("cannot open " + name + ": no such device", e);
    }
    configure(port, settings);
    if (!port.openPort(0)) {
      throw new IOException("cannot open " + name + ": " + reason(port.getLastErrorCode()));
    }
    SerialLine line = new SerialLine(port, name, settings);
    OPEN.add(line);
    return line;
  }

  private static void configure(SerialPort port, SerialSettings settings) {
    int parity =
        switch (settings.parity()) {
          case NONE -> SerialPort.NO_PARITY;
          case EVEN -> SerialPort.EVEN_PARITY;
          case ODD -> SerialPort.ODD_PARITY;
        };
    int stopBits = settings.stopBits() == 1 ? SerialPort.ONE_STOP_BIT : SerialPort.TWO_STOP_BITS;
    port.setComPortParameters(settings.baud(), Byte.SIZE, stopBits, parity);
    port.setFlowControl(
        settings.rtsCts()
            ? SerialPort.FLOW_CONTROL_RTS_ENABLED | SerialPort.FLOW_CONTROL_CTS_ENABLED
            : SerialPort.FLOW_CONTROL_DISABLED);
    port.setComPortTimeouts(
        SerialPort.TIMEOUT_READ_SEMI_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING,
        READ_TIMEOUT_MILLIS,
        0);
  }

  private static String reason(int errno) {
    return switch (errno) {
      case 2 -> "no such device";
      case 11, 16 -> "another program is using it";
      case 13 -> "permission denied";
      case 21, 25 -> "it is not a serial port";
      default -> "system error " + errno;
    };
  }

  /** Closes the port, so that the other direction fails too and both can be opened anew. */
  private IOException gone(boolean byUs) {
    closePort();
    String why =
        byUs ? "was closed before it took everything" : "has stopped working; was it unplugged?";
    return new IOException(name + " " + why);
  }

  private void closePort() {
    closed = true;
    port.closePort();
    OPEN.remove(this);
  }

  private Source asSource() {
    reads = true;
    byte[] chunk = new byte[4096];
    return new Source() {
      @Override
      public int read(ByteBuffer into) throws IOException {
        int count = port.readBytes(chunk, Math.min(chunk.length, into.remaining()));
        if (!reads) {
          return -1;
        }
        // A port that has hung up reads as empty, but can no longer be asked what it holds.
        if (closed || count < 0 || (count == 0 && port.bytesAvailable() < 0)) {
          throw gone(false);
        }
        into.put(chunk, 0, count);
        return count;
      }

      @Override
      public boolean isLive() {
        return true;
      }

      @Override
      public String name() {
        return name;
      }

      @Override
      public void close() {
        reads = false;
        if (!writes) {
          closePort();
        }
      }
    };
  }

  private Sink asSink() {
    writes = true;
    byte[] chunk = new byte[4096];
    return new Sink() {
      private volatile boolean writing;

      @Override
      public void write(ByteBuffer units) throws IOException {
        writing = true;
        while (units.hasRemaining()) {
          int count = Math.min(chunk.length, units.remaining());
          units.get(chunk, 0, count);
          // The library reports a failed write as a short one.
          if (port.writeBytes(chunk, count) < count) {
            throw gone(!writes);
          }
        }
        writing = false;
      }

      @Override
      public String name() {
        return name;
      }

      @Override
      public void close() {
        writes = false;
        // Only closing the port ends a write that is stuck.
        if (!reads || writing) {
          closePort();
        }
      }
    };
  }
}
