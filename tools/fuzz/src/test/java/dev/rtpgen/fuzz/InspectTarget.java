package dev.rtpgen.fuzz;

import static dev.rtpgen.fuzz.Target.check;

import dev.rtpgen.cli.InProcess;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;

/** The whole {@code inspect} command: detection, SIP and RTSP, measuring, and both reports. */
final class InspectTarget implements Target {
  @Override
  public List<byte[]> seeds() throws IOException {
    return new CaptureTarget().seeds();
  }

  @Override
  public boolean run(byte[] input) {
    ByteArrayInputStream in = new ByteArrayInputStream(input);
    InProcess run =
        input.length % 2 == 0
            ? InProcess.run(in, "inspect", "-")
            : InProcess.run(in, "inspect", "-", "--json");
    check(!run.err().contains("internal error") && !run.err().contains("too deeply"), run.err());
    return run.status() == 0;
  }

  @Override
  public boolean isSlow() {
    return true;
  }

  @Override
  public long allowance(int inputSize) {
    return 256 << 20;
  }
}
