package dev.rtpgen.testing;

import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Makes generated views and writers by name. It names no type of the modules that it tests. */
public final class Generated {
  private Generated() {}

  /**
   * An instance of a view's or writer's class.
   *
   * @param settings given only to a class that takes them
   * @param parameters the struct's, in order; booleans are 0 and 1
   */
  public static Object create(
      ClassLoader loader, String className, Object settings, List<Long> parameters)
      throws ReflectiveOperationException {
    Constructor<?> fullest =
        Arrays.stream(loader.loadClass(className).getConstructors())
            .max(Comparator.comparingInt(Constructor::getParameterCount))
            .orElseThrow();
    Class<?>[] types = fullest.getParameterTypes();
    List<Object> arguments = new ArrayList<>();
    if (types.length > parameters.size()) {
      arguments.add(settings);
    }
    for (Long value : parameters) {
      arguments.add(types[arguments.size()] == boolean.class ? (Object) (value != 0) : value);
    }
    return fullest.newInstance(arguments.toArray());
  }
}
