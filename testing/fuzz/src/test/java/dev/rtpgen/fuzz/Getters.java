package dev.rtpgen.fuzz;

import static dev.rtpgen.fuzz.Target.check;

import dev.rtpgen.core.UnionView;
import dev.rtpgen.core.View;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.TreeMap;

/** Calls every getter of a view, and of the views inside it. */
final class Getters {
  private static final ClassValue<Map<String, Method>> METHODS =
      new ClassValue<>() {
        @Override
        protected Map<String, Method> computeValue(Class<?> type) {
          Map<String, Method> methods = new TreeMap<>();
          for (Method method : type.getDeclaredMethods()) {
            // A setter returns the view itself.
            if (Modifier.isPublic(method.getModifiers())
                && method.getReturnType() != type
                && !method.getName().matches("arguments|toValue|validate")) {
              methods.put(method.getName() + Arrays.toString(method.getParameterTypes()), method);
            }
          }
          return methods;
        }
      };

  private final List<Object> results = new ArrayList<>();
  private final int start;
  private final int length;

  private Getters(int start, int length) {
    this.start = start;
    this.length = length;
  }

  /** What they return, with indices counted from the start of the wrapped range. */
  static List<Object> of(View<?, ?> view, int start, int length)
      throws ReflectiveOperationException {
    Getters getters = new Getters(start, length);
    getters.note(view);
    return getters.results;
  }

  private void note(Object result) throws ReflectiveOperationException {
    if (!(result instanceof View<?, ?> view)) {
      results.add(result);
      return;
    }
    check(view.wireOffset() >= start && view.wireOffset() + view.wireSize() <= start + length);
    for (Method method : METHODS.get(view.getClass()).values()) {
      call(view, method);
    }
    if (view instanceof UnionView<?, ?> union) {
      note(union.member());
    }
  }

  private void call(View<?, ?> view, Method method) throws ReflectiveOperationException {
    String name = method.getName();
    List<Class<?>> parameters = List.of(method.getParameterTypes());
    if (parameters.isEmpty()) {
      plain(view, method);
    } else if (parameters.equals(List.of(byte[].class, int.class))) {
      byte[] copy = new byte[length];
      method.invoke(view, copy, 0);
      results.add(Arrays.toString(copy));
    } else if (METHODS.get(view.getClass()).containsKey(copierOf(name))) {
      partsOfBitString(view, method);
    } else if (parameters.stream().allMatch(int.class::equals)) {
      String list = name.replaceFirst("(Code|Bits)$", "");
      int count = number(view, name + "Count", list + "Count");
      for (int index = 0; index < count; index++) {
        if (parameters.size() == 1) {
          note(method.invoke(view, index));
          continue;
        }
        for (int column = number(view, name + "Columns", list + "Columns"); column-- > 0; ) {
          note(method.invoke(view, index, column));
        }
      }
    }
  }

  /** The method that only a string has, for the name of one that may read its bits. */
  private static String copierOf(String name) {
    return name.replaceFirst("Bits_*$", "CopyTo" + List.of(byte[].class, int.class));
  }

  /** A refusal is a result too, so a read that strays shows as a difference between memories. */
  private void partsOfBitString(View<?, ?> view, Method method) throws IllegalAccessException {
    for (int at = 0; at <= 8 * view.wireSize(); at += 3) {
      try {
        results.add(method.invoke(view, at, 5));
      } catch (InvocationTargetException e) {
        results.add(e.getCause().getClass());
      }
    }
  }

  private void plain(View<?, ?> view, Method method) throws ReflectiveOperationException {
    String field = method.getName().replaceFirst("Offset$", "");
    Map<String, Method> methods = METHODS.get(view.getClass());
    try {
      Object result = method.invoke(view);
      if (method.getName().endsWith("Offset") && methods.containsKey(field + "Size[]")) {
        // The getter of the size gives way to a field of that name.
        int at = (Integer) result - start;
        check(at >= 0 && at + number(view, field + "Size_", field + "Size") <= length, method, at);
        result = at;
      }
      note(result);
    } catch (InvocationTargetException e) {
      if (!(e.getCause() instanceof NoSuchElementException)) {
        throw e;
      }
      results.add("absent");
    }
  }

  private static int number(View<?, ?> view, String name, String otherName)
      throws ReflectiveOperationException {
    Map<String, Method> methods = METHODS.get(view.getClass());
    return (Integer) methods.getOrDefault(name + "[]", methods.get(otherName + "[]")).invoke(view);
  }
}
