package dev.rtpgen.rtp.session;

import dev.rtpgen.rtp.io.Gap;
import dev.rtpgen.rtp.io.Sink;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A sink that keeps everything. */
class Recording implements Sink {
  final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  final List<Gap> gaps = new ArrayList<>();

  @Override
  public void write(ByteBuffer units) {
    byte[] copy = new byte[units.remaining()];
    units.get(copy);
    bytes.writeBytes(copy);
  }

  @Override
  public void gap(Gap gap) {
    gaps.add(gap);
  }

  @Override
  public boolean mayBlock() {
    return false;
  }

  List<Integer> units() {
    ByteBuffer all = ByteBuffer.wrap(bytes.toByteArray());
    return IntStream.range(0, all.limit() / 4).mapToObj(i -> all.getInt(4 * i)).toList();
  }
}
