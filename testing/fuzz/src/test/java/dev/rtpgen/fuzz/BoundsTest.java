package dev.rtpgen.fuzz;

import static com.google.common.truth.Truth.assertThat;
import static dev.rtpgen.fuzz.Target.check;

import dev.rtpgen.core.EncodeException;
import dev.rtpgen.core.View;
import dev.rtpgen.core.Writer;
import dev.rtpgen.dsl.model.Example;
import dev.rtpgen.dsl.model.Struct;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;

/**
 * Every shipped example, cut at every length and with every bit flipped. An array or buffer of just
 * the packet's size throws on any read outside it. The same packet between other bytes must read
 * the same, which shows an index that forgets where the range starts.
 */
class BoundsTest {
  private static final int MARGIN = 11;
  private static final byte DIRT = (byte) 0xa5;

  private final ByteBuffer direct = ByteBuffer.allocateDirect(1 << 17);
  private int framed;
  private int unframed;
  private int refused;

  @Test
  void noReadOrWriteLeavesItsRange() throws Exception {
    for (Struct struct : Shipped.SCHEMA.structs()) {
      for (Example example : struct.examples()) {
        Codec codec = Codec.of(struct, example.arguments());
        byte[] whole = example.bytes().toByteArray();
        for (byte[] bytes : variants(whole)) {
          try {
            readAndWrite(codec, bytes, Arrays.equals(bytes, whole));
          } catch (Exception | AssertionError e) {
            throw new AssertionError(struct.name() + " " + HexFormat.of().formatHex(bytes), e);
          }
        }
      }
    }
    System.out.println(framed + " framed, " + unframed + " unframed, " + refused + " refused");
    assertThat(List.of(framed, unframed, refused).stream().allMatch(n -> n > 500)).isTrue();
  }

  private static List<byte[]> variants(byte[] whole) {
    List<byte[]> variants = new ArrayList<>();
    for (int length = 0; length <= whole.length; length++) {
      variants.add(Arrays.copyOf(whole, length));
    }
    for (int bit = 0; bit < 8 * whole.length; bit++) {
      byte[] flipped = whole.clone();
      flipped[bit / 8] ^= (byte) (1 << (bit % 8));
      variants.add(flipped);
    }
    return variants;
  }

  private void readAndWrite(Codec codec, byte[] bytes, boolean everyRoom) throws Exception {
    View<?, ?> view = codec.view();
    int size = bytes.length;
    byte[] padded = dirty(size + 2 * MARGIN);
    System.arraycopy(bytes, 0, padded, MARGIN, size);
    direct.clear().put(0, padded);

    Object inArray = reading(view, view.tryWrap(padded, MARGIN, size), MARGIN, size);
    Object inBuffer = reading(view, view.tryWrap(direct, MARGIN, size), MARGIN, size);
    Object inSlice = reading(view, view.tryWrap(direct.slice(MARGIN, size)), 0, size);
    boolean fits = view.tryWrap(bytes);
    Object alone = reading(view, fits, 0, size);
    check(alone.equals(inArray) && alone.equals(inBuffer) && alone.equals(inSlice), alone, inArray);
    if (!fits) {
      unframed++;
      return;
    }
    framed++;
    write(codec.writer().set(view.toValue()), size, everyRoom);
  }

  private static Object reading(View<?, ?> view, boolean fits, int start, int size)
      throws ReflectiveOperationException {
    return fits
        ? List.of(Getters.of(view, start, size), view.validate(), view.toValue())
        : view.wrapError().getMessage();
  }

  private void write(Writer<Object> writer, int packetSize, boolean everyRoom) {
    int size;
    try {
      size = writer.wireSize();
    } catch (EncodeException e) {
      refused++;
      writeWithRoom(writer, packetSize + MARGIN, 0, false);
      return;
    }
    writeWithRoom(writer, size + MARGIN, size, true);
    for (int room = everyRoom ? 0 : Math.max(0, size - 1); room < size; room++) {
      writeWithRoom(writer, room, 0, false);
    }
  }

  /** Only {@code mayChange} bytes from the offset on may differ afterwards. */
  private void writeWithRoom(Writer<Object> writer, int room, int mayChange, boolean mayWork) {
    byte[] array = dirty(MARGIN + room);
    attempt(() -> writer.write(array, MARGIN), mayWork);
    requireUntouched(array, mayChange);

    // Bytes beyond the buffer's limit are outside too.
    byte[] all = dirty(2 * MARGIN + room);
    direct.clear().put(0, all).limit(MARGIN + room).position(MARGIN);
    boolean worked = attempt(() -> writer.write(direct), mayWork);
    check(direct.position() == MARGIN + (worked ? mayChange : 0), "position");
    direct.clear().get(0, all);
    requireUntouched(all, mayChange);
  }

  private static boolean attempt(IntSupplier write, boolean mayWork) {
    try {
      int written = write.getAsInt();
      check(mayWork, "wrote", written);
      return true;
    } catch (EncodeException e) {
      return false;
    }
  }

  private static void requireUntouched(byte[] bytes, int mayChange) {
    for (int i = 0; i < bytes.length; i++) {
      if (bytes[i] != DIRT && (i < MARGIN || i >= MARGIN + mayChange)) {
        throw new AssertionError("byte " + (i - MARGIN) + " was changed");
      }
    }
  }

  private static byte[] dirty(int size) {
    byte[] bytes = new byte[size];
    Arrays.fill(bytes, DIRT);
    return bytes;
  }
}
