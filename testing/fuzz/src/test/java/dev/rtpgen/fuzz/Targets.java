package dev.rtpgen.fuzz;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The targets by name, and the oracle on allocation that they share. */
final class Targets {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final Map<String, Supplier<Target>> ALL = new LinkedHashMap<>();

  static {
    ALL.put("decoders", DecoderTarget::new);
    ALL.put("interpreter", InterpreterTarget::new);
    ALL.put("mappers", MapperTarget::new);
    ALL.put("sdp", SdpTarget::new);
    ALL.put("capture", CaptureTarget::new);
    ALL.put("framings", FramingsTarget::new);
    ALL.put("files", MediaFileTarget::new);
    ALL.put("inspect", InspectTarget::new);
    ALL.put("monitor", MonitorTarget::new);
    ALL.put("session", SessionTarget::new);
    ALL.put("srtp", SrtpTarget::new);
    ALL.put("frames", FrameTarget::new);
    ALL.put("schema", SchemaTarget::new);
    ALL.put("layouts", LayoutTarget::new);
    ALL.put("importer", ImporterTarget::new);
  }

  private Targets() {}

  static List<String> names() {
    return List.copyOf(ALL.keySet());
  }

  static Target named(String name) {
    if (!ALL.containsKey(name)) {
      throw new IllegalArgumentException("no target " + name + "; there are " + names());
    }
    return ALL.get(name).get();
  }

  /** Runs an input. One that seems to allocate too much runs again, with everything loaded. */
  static boolean run(Target target, byte[] input) throws Exception {
    long allocated = 0;
    for (int attempt = 0; attempt < 3; attempt++) {
      long before = THREADS.getCurrentThreadAllocatedBytes();
      boolean accepted = target.run(input);
      allocated = THREADS.getCurrentThreadAllocatedBytes() - before;
      if (allocated <= target.allowance(input.length)) {
        return accepted;
      }
    }
    throw new AssertionError(input.length + " bytes of input allocated " + allocated);
  }
}
