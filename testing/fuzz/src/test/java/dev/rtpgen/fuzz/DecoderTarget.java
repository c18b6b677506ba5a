package dev.rtpgen.fuzz;

import static dev.rtpgen.fuzz.Target.check;

import dev.rtpgen.core.EncodeException;
import dev.rtpgen.core.View;
import dev.rtpgen.core.Violation;
import java.io.IOException;
import java.util.List;

/** Every generated view and writer: what decodes without violations encodes to the same value. */
final class DecoderTarget implements Target {
  @Override
  public List<byte[]> seeds() throws IOException {
    return Packet.seeds();
  }

  @Override
  public boolean run(byte[] input) throws ReflectiveOperationException {
    Packet packet = Packet.of(input).orElse(null);
    if (packet == null) {
      return false;
    }
    Codec codec = Codec.of(packet.struct(), packet.arguments());
    View<?, ?> view = codec.view();
    if (!view.tryWrap(packet.bytes())) {
      check(!view.wrapError().getMessage().isEmpty(), packet);
      return false;
    }
    List<Violation> violations = view.validate();
    Object value = view.toValue();
    byte[] encoded;
    try {
      encoded = codec.writer().set(value).toByteArray();
    } catch (EncodeException refused) {
      check(!violations.isEmpty(), packet, refused);
      return false;
    }
    if (violations.isEmpty()) {
      check(view.tryWrap(encoded) && view.toValue().equals(value), packet, value, view);
    }
    return violations.isEmpty();
  }

  @Override
  public long allowance(int inputSize) {
    return 65_536 + 4096L * inputSize;
  }

  @Override
  public int longestInput() {
    return 1024;
  }
}
