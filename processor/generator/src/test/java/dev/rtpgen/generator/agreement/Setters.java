package dev.rtpgen.generator.agreement;

import dev.rtpgen.core.Bytes;
import dev.rtpgen.core.Writer;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Gives a record's fields to a writer one at a time, in a random order, as a packet path would. */
final class Setters {
  private Setters() {}

  static void apply(Dice dice, Struct struct, Object record, Writer<?> writer)
      throws ReflectiveOperationException {
    RecordComponent[] components = record.getClass().getRecordComponents();
    List<Integer> left = new ArrayList<>(IntStream.range(0, components.length).boxed().toList());
    while (!left.isEmpty()) {
      int position = left.remove(dice.below(left.size()));
      Object value = components[position].getAccessor().invoke(record);
      Field field = struct.storedFields().get(position);
      String name = components[position].getName();
      if (value instanceof List<?> list) {
        if (field.canBeAbsent()) {
          find(writer, prefixed("empty", name), 0).invoke(writer);
        }
        addAll(writer, prefixed("add", name), field, list);
      } else if (field.type() instanceof Type.Nested && value != null) {
        set(find(writer, name, 0).invoke(writer), value);
      } else if (value instanceof Bytes bytes) {
        setBytes(dice, writer, name, bytes);
      } else if (value != null) {
        find(writer, name, 1).invoke(writer, value);
      }
    }
  }

  private static void addAll(Writer<?> writer, String adder, Field field, List<?> list)
      throws ReflectiveOperationException {
    for (Object element : list) {
      if (element instanceof List<?> row) {
        addAll(writer, adder, field, row);
      } else if (((Type.ListOf) field.type()).element() instanceof Type.Nested) {
        set(find(writer, adder, 0).invoke(writer), element);
      } else {
        find(writer, adder, 1).invoke(writer, element);
      }
    }
  }

  private static void setBytes(Dice dice, Writer<?> writer, String name, Bytes bytes)
      throws ReflectiveOperationException {
    byte[] padded = new byte[bytes.size() + 3];
    Arrays.fill(padded, (byte) -1);
    System.arraycopy(bytes.toByteArray(), 0, padded, 2, bytes.size());
    boolean array = dice.percent(50);
    writer
        .getClass()
        .getMethod(name, array ? byte[].class : ByteBuffer.class, int.class, int.class)
        .invoke(
            writer, array ? padded : ByteBuffer.wrap(padded).asReadOnlyBuffer(), 2, bytes.size());
  }

  private static void set(Object nestedWriter, Object record) throws ReflectiveOperationException {
    Writer.class.getMethod("set", Object.class).invoke(nestedWriter, record);
  }

  private static String prefixed(String verb, String accessor) {
    String name = accessor.replace("_", "");
    return verb + name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
  }

  private static Method find(Writer<?> writer, String name, int parameters) {
    return Arrays.stream(writer.getClass().getMethods())
        .filter(method -> method.getName().equals(name) && method.getParameterCount() == parameters)
        .findFirst()
        .orElseThrow(() -> new AssertionError("no method " + name));
  }
}
