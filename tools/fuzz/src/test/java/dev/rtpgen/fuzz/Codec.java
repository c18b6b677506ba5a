package dev.rtpgen.fuzz;

import dev.rtpgen.core.Settings;
import dev.rtpgen.core.View;
import dev.rtpgen.core.Writer;
import dev.rtpgen.dsl.model.Parameter;
import dev.rtpgen.dsl.model.Struct;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** A struct's generated view and writer, found by name. */
record Codec(View<?, ?> view, Writer<Object> writer) {
  /** Takes parameters and settings by name, as an example gives them. */
  @SuppressWarnings("unchecked") // The writer is given only values of its own view.
  static Codec of(Struct struct, Map<String, Long> arguments) throws ReflectiveOperationException {
    Settings settings = Settings.defaults();
    for (Map.Entry<String, Long> argument : arguments.entrySet()) {
      if (struct.parameter(argument.getKey()).isEmpty()) {
        settings = settings.with(argument.getKey(), argument.getValue());
      }
    }
    List<Object> values = new ArrayList<>();
    for (Parameter parameter : struct.parameters()) {
      long value = arguments.getOrDefault(parameter.name(), parameter.defaultValue());
      values.add(parameter.isBool() ? (Object) (value != 0) : (Object) value);
    }
    return new Codec(
        (View<?, ?>) create(struct.name() + "View", settings, values),
        (Writer<Object>) create(struct.name() + "Writer", settings, values));
  }

  private static Object create(String name, Settings settings, List<Object> parameters)
      throws ReflectiveOperationException {
    Constructor<?> fullest =
        Arrays.stream(Class.forName(name).getConstructors())
            .max(Comparator.comparingInt(Constructor::getParameterCount))
            .orElseThrow();
    List<Object> arguments = new ArrayList<>(parameters);
    if (fullest.getParameterCount() > parameters.size()) {
      arguments.add(0, settings);
    }
    return fullest.newInstance(arguments.toArray());
  }
}
