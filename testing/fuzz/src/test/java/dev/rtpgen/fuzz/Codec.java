package dev.rtpgen.fuzz;

import dev.rtpgen.core.Settings;
import dev.rtpgen.core.View;
import dev.rtpgen.core.Writer;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.testing.Generated;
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
    List<Long> values =
        struct.parameters().stream()
            .map(parameter -> arguments.getOrDefault(parameter.name(), parameter.defaultValue()))
            .toList();
    ClassLoader loader = Codec.class.getClassLoader();
    return new Codec(
        (View<?, ?>) Generated.create(loader, struct.name() + "View", settings, values),
        (Writer<Object>) Generated.create(loader, struct.name() + "Writer", settings, values));
  }
}
