package dev.rtpgen.generator.agreement;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.core.DecodeException;
import dev.rtpgen.core.EncodeException;
import dev.rtpgen.core.FixedView;
import dev.rtpgen.core.View;
import dev.rtpgen.core.spi.Violations;
import dev.rtpgen.dsl.interpret.Decoded;
import dev.rtpgen.dsl.interpret.Interpreter;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Value;
import dev.rtpgen.generator.names.Names;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** Changes framed bytes through a view's setters, and asks the interpreter what became of them. */
final class InPlaceEdits {
  private final Dice dice;
  private final Struct struct;
  private final Interpreter interpreter;
  private final View<?, ?> view;
  private final Records records;
  private final Tally tally;

  InPlaceEdits(
      Dice dice,
      Struct struct,
      Interpreter interpreter,
      View<?, ?> view,
      Records records,
      Tally tally) {
    this.dice = dice;
    this.struct = struct;
    this.interpreter = interpreter;
    this.view = view;
    this.records = records;
    this.tally = tally;
  }

  /** Edits each field in turn, without wrapping again. */
  void run(byte[] framed) throws ReflectiveOperationException {
    byte[] bytes = framed.clone();
    boolean wrapped =
        dice.percent(50)
            ? view.tryWrap(bytes)
            : view.tryWrap(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN));
    assertThat(wrapped).isTrue();
    for (Field field : struct.storedFields()) {
      String name = Names.capitalized(Names.camel(field.name()));
      for (Method method : view.getClass().getDeclaredMethods()) {
        if (method.getReturnType() == view.getClass()
            && method.getName().matches("(set|clear)" + name + "(Bits)?")) {
          edit(bytes, field, method);
        }
      }
    }
  }

  /**
   * A blank struct differs from the encoded one in nothing that the interpreter works out itself.
   */
  void blank() {
    if (view instanceof FixedView<?, ?> fixed) {
      byte[] bytes = new byte[4096];
      Arrays.fill(bytes, (byte) 0xa5);
      try {
        fixed.wrapBlank(bytes, 1);
        int size = fixed.wireSize();
        assertThat(List.of(bytes[0], bytes[size + 1])).containsExactly((byte) 0xa5, (byte) 0xa5);
        byte[] blank = Arrays.copyOfRange(bytes, 1, size + 1);
        assertThat(interpreter.encode(interpreter.decode(blank).value())).isEqualTo(blank);
        tally.add("blank");
      } catch (DecodeException | EncodeException e) {
        // The arguments are out of range, or zero breaks a rule.
        tally.add("blank but invalid");
      }
    }
  }

  private void edit(byte[] bytes, Field field, Method method) throws ReflectiveOperationException {
    byte[] before = bytes.clone();
    Decoded old = interpreter.decode(before);
    Object[] arguments =
        Stream.of(method.getParameterTypes()).map(type -> argument(type, field)).toArray();
    int indices = field.type().isString() ? 0 : Math.max(0, arguments.length - 1);
    Arrays.fill(arguments, 0, indices, dice.below(2));
    if (field.type().isString()) {
      arguments[1] = 1;
    }
    String what =
        method.getName() + Arrays.toString(arguments) + " on " + HexFormat.of().formatHex(before);
    Object given = arguments.length == 0 ? null : arguments[arguments.length - 1];
    try {
      method.invoke(view, arguments);
    } catch (InvocationTargetException e) {
      assertWithMessage("%s: %s", what, e.getCause())
          .that(
              e.getCause() instanceof EncodeException
                  || (indices > 0 && e.getCause() instanceof IndexOutOfBoundsException))
          .isTrue();
      assertWithMessage(what).that(bytes).isEqualTo(before);
      tally.add("edit refused");
      return;
    }
    Decoded now = interpreter.decode(bytes.clone());
    Map<String, Value> values = now.value().fields();
    assertWithMessage(what).that(now.size()).isEqualTo(old.size());
    assertWithMessage(what).that(records.toValue(struct, view.toValue())).isEqualTo(now.value());
    assertWithMessage(what)
        .that(Violations.ofWhole(view, bytes.length))
        .isEqualTo(now.violations());
    for (Field other : struct.storedFields()) {
      if (!other.equals(field)
          && other.meaningful() == null
          && !struct.flagsRaisedBy(field).contains(other)) {
        assertWithMessage("%s: %s", what, other.name())
            .that(values.get(other.name()))
            .isEqualTo(old.value().fields().get(other.name()));
      }
    }
    Value value = values.getOrDefault(field.name(), new Value.Absent());
    for (int i = 0; i < indices; i++) {
      value = ((Value.Items) value).items().get((Integer) arguments[i]);
    }
    if (given == null) {
      assertWithMessage(what).that(value).isEqualTo(new Value.Absent());
    } else if (given instanceof Boolean bool) {
      assertWithMessage(what).that(value).isEqualTo(new Value.Bool(bool));
    } else if (given instanceof Number number && !field.type().isString()) {
      assertWithMessage(what)
          .that(((Value.Int) value).value().longValue())
          .isEqualTo(number.longValue());
    }
    tally.add("edited");
  }

  private Object argument(Class<?> type, Field field) {
    long number = dice.percent(60) ? dice.between(-1, 9) : dice.anyLong() >> dice.below(64);
    if (type == boolean.class) {
      return dice.percent(50);
    } else if (type == int.class) {
      return (int) number;
    } else if (type == long.class) {
      return number;
    } else if (type == byte[].class) {
      byte[] source = new byte[4096];
      new Random(number).nextBytes(source);
      return source;
    }
    try {
      return type.getMethod("of", type.getMethod("code").getReturnType())
          .invoke(null, dice.below(2));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(field.name(), e);
    }
  }
}
