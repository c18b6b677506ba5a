package dev.rtpgen.generator.agreement;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.model.Schema;
import java.lang.reflect.Method;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Names that start with an acronym. */
class NaturalNamesTest {
  @Test
  void bothSpellingsWork(@TempDir Path folder) throws Exception {
    String text =
        """
      package named;
      struct Unit { CTSDelta: u8; TOString: u8; AUSize: u8; au_size: u8; }
      payload Named "audio/named" { fmtp { CTSDeltaLength: int; } }
      """;
    Schema schema = SchemaCompiler.compile(List.of(new SchemaSource("named.rtpdl", text))).schema();
    try (URLClassLoader loader = CompiledSchemas.load(List.of(schema), folder)) {
      Object unit =
          loader
              .loadClass("named.Unit")
              .getMethod("decode", byte[].class)
              .invoke(null, new byte[] {1, 2, 3, 4});
      for (Map.Entry<String, Integer> getter :
          Map.of("ctsDelta", 1, "cTSDelta", 1, "aUSize", 3, "auSize", 4).entrySet()) {
        assertThat(unit.getClass().getMethod(getter.getKey()).invoke(unit))
            .isEqualTo(getter.getValue());
      }
      for (String type : List.of("UnitView", "UnitWriter", "Unit$Builder")) {
        assertThat(methods(loader, type)).containsAtLeast("ctsDelta", "cTSDelta");
      }
      for (String type : List.of("Named", "Named$Builder")) {
        assertThat(methods(loader, type)).containsAtLeast("ctsDeltaLength", "cTSDeltaLength");
      }
    }
  }

  private static List<String> methods(ClassLoader loader, String type)
      throws ClassNotFoundException {
    return Stream.of(loader.loadClass("named." + type).getMethods()).map(Method::getName).toList();
  }
}
