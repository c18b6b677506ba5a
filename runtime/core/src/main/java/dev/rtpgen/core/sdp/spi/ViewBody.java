package dev.rtpgen.core.sdp.spi;

import dev.rtpgen.core.View;
import dev.rtpgen.core.Violation;
import dev.rtpgen.core.spi.Messages;
import dev.rtpgen.core.spi.Violations;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.ToLongFunction;

/** Reads payloads through a generated view. */
record ViewBody<V extends View<?, ?>>(
    String type, List<Long> arguments, V view, ToLongFunction<V> duration) implements PayloadBody {
  @Override
  public List<Violation> validate(ByteBuffer buffer, int offset, int length) {
    return view.tryWrap(buffer, offset, length)
        ? Violations.ofWhole(view, length)
        : List.of(Messages.unframed(view.wrapError()));
  }

  @Override
  public long ticks(ByteBuffer buffer, int offset, int length) {
    return view.tryWrap(buffer, offset, length) ? duration.applyAsLong(view) : -1;
  }

  /** A layout that depends on the marker bit. Until it is told otherwise, the bit is clear. */
  record ByMarker(PayloadBody unmarked, PayloadBody marked) implements PayloadBody {
    @Override
    public PayloadBody forMarker(boolean marker) {
      return marker ? marked : unmarked;
    }

    @Override
    public String type() {
      return unmarked.type();
    }

    @Override
    public List<Long> arguments() {
      return unmarked.arguments();
    }

    @Override
    public List<Violation> validate(ByteBuffer buffer, int offset, int length) {
      return unmarked.validate(buffer, offset, length);
    }

    @Override
    public long ticks(ByteBuffer buffer, int offset, int length) {
      return unmarked.ticks(buffer, offset, length);
    }
  }
}
