package dev.rtpgen.generator.agreement;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.core.Settings;
import dev.rtpgen.core.View;
import dev.rtpgen.core.Writer;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.testing.Generated;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** One struct's generated view and writer, reused for every case and moved between memories. */
final class GeneratedCodec {
  private static final int MARGIN = 16;
  private static final byte DIRT = (byte) 0xa5;

  final View<?, ?> view;
  private final ViewFactory newView;
  private final Writer<Object> writer;
  private final Dice dice;
  private final ByteBuffer direct = ByteBuffer.allocateDirect(1 << 14);
  private Predicate<View<?, ?>> lastWrap;

  private interface ViewFactory {
    View<?, ?> make() throws ReflectiveOperationException;
  }

  @SuppressWarnings("unchecked") // Only records of this struct are given to the writer.
  GeneratedCodec(
      Dice dice, ClassLoader loader, Struct struct, Settings settings, Map<String, Long> arguments)
      throws ReflectiveOperationException {
    this.dice = dice;
    List<Long> values = struct.parameters().stream().map(p -> arguments.get(p.name())).toList();
    newView = () -> (View<?, ?>) Generated.create(loader, struct.name() + "View", settings, values);
    view = newView.make();
    writer = (Writer<Object>) Generated.create(loader, struct.name() + "Writer", settings, values);
  }

  /** An exact array shows a read past the end; the others show one that strays into neighbours. */
  boolean tryWrap(byte[] bytes) {
    lastWrap = wrapping(bytes);
    return lastWrap.test(view);
  }

  private Predicate<View<?, ?>> wrapping(byte[] bytes) {
    int kind = dice.below(3);
    if (kind == 0) {
      return any -> any.tryWrap(bytes);
    }
    int offset = dice.below(MARGIN);
    ByteBuffer buffer = dirty(kind == 1, offset + bytes.length + dice.below(MARGIN));
    buffer.put(offset, bytes);
    return (buffer.hasArray() && dice.percent(70))
        ? any -> any.tryWrap(buffer.array(), buffer.arrayOffset() + offset, bytes.length)
        : any -> any.tryWrap(buffer, offset, bytes.length);
  }

  /** After a failed wrap, no getter may tell the view from a new one that failed alike. */
  void requireNothingRemains() throws ReflectiveOperationException {
    View<?, ?> fresh = newView.make();
    assertWithMessage("a new view fails too").that(lastWrap.test(fresh)).isFalse();
    for (Method getter : view.getClass().getDeclaredMethods()) {
      if (Modifier.isPublic(getter.getModifiers())
          && getter.getParameterCount() == 0
          && getter.getReturnType().isPrimitive()) {
        assertWithMessage("%s after a failed wrap", getter.getName())
            .that(outcome(getter, view))
            .isEqualTo(outcome(getter, fresh));
      }
    }
  }

  private static Object outcome(Method getter, Object view) throws IllegalAccessException {
    try {
      return getter.invoke(view);
    } catch (InvocationTargetException e) {
      return e.getCause() instanceof IndexOutOfBoundsException
          ? "no bytes"
          : e.getCause().getClass();
    }
  }

  byte[] encode(Object record) {
    writer.set(record);
    return write();
  }

  byte[] encodeThroughSetters(Struct struct, Object record) throws ReflectiveOperationException {
    Setters.apply(dice, struct, record, writer.reset());
    return write();
  }

  /** Writes over other bytes, none of which may survive inside or change outside. */
  private byte[] write() {
    int size = writer.wireSize();
    int offset = dice.below(MARGIN);
    ByteBuffer buffer = dirty(dice.percent(50), offset + size + dice.below(2) * MARGIN);
    int written =
        (buffer.hasArray() && dice.percent(70))
            ? writer.write(buffer.array(), buffer.arrayOffset() + offset)
            : writer.write(buffer, offset);
    assertWithMessage("bytes written").that(written).isEqualTo(size);
    for (int i = 0; i < buffer.limit(); i++) {
      if (i < offset || i >= offset + size) {
        assertWithMessage("byte %s, outside", i - offset).that(buffer.get(i)).isEqualTo(DIRT);
      }
    }
    byte[] bytes = new byte[size];
    buffer.get(offset, bytes);
    return bytes;
  }

  private ByteBuffer dirty(boolean offHeap, int size) {
    ByteBuffer buffer =
        offHeap && size <= direct.capacity() ? direct.limit(size) : ByteBuffer.allocate(size);
    for (int i = 0; i < size; i++) {
      buffer.put(i, DIRT);
    }
    return buffer.order(dice.percent(50) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }
}
