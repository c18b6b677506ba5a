package dev.rtpgen.schema.init;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rtpgen.core.EncodeException;
import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.interpret.Interpreter;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.model.Value;
import dev.rtpgen.dsl.model.sdp.PayloadDeclaration;
import dev.rtpgen.dsl.model.sdp.SdpDeclaration;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The files of a new Maven project: its pom, one schema and a test that passes.
 *
 * @param artifact the Maven artifact's id, which names the schema file too
 */
public record NewProject(String artifact, String packageName) {
  private static final String ROUND_TRIP =
      "String hex = \"%s\";\n    var value = %s.decode(HEX.parseHex(hex));\n    assertEquals(hex, HEX.formatHex(value.encode()));";

  /** Named after its folder: {@code my-radio} gets the package {@code com.example.myradio}. */
  public static NewProject in(Path folder, @Nullable String packageName) {
    String name =
        String.valueOf(folder.toAbsolutePath().normalize().getFileName()).toLowerCase(Locale.ROOT);
    String artifact = name.replaceAll("[^a-z0-9]+", "-").replaceAll("^[-0-9]+|-$", "");
    artifact =
        artifact.isEmpty() ? "formats" : artifact.substring(0, Math.min(artifact.length(), 60));
    String usual = "com.example." + artifact.replace("-", "");
    return new NewProject(
        artifact, Objects.requireNonNullElse(packageName, isPackage(usual) ? usual : usual + "_"));
  }

  /** Whether a schema and its Java classes can have this package. */
  public static boolean isPackage(String name) {
    SchemaSource probe = new SchemaSource("package", "package " + name + ";");
    return name.matches("[\\w.]+") && !SchemaCompiler.compile(List.of(probe)).hasErrors();
  }

  /** The schema's path within the project. */
  public String schemaPath() {
    return "src/main/resources/" + folder() + artifact + ".rtpdl";
  }

  /** The text of each file by its path, for a project with a small sample format. */
  public Map<String, String> withSample() {
    return files(template("schema"), template("test"));
  }

  /** The same for a schema that was drafted from a specification, and has no errors. */
  public Map<String, String> withDraft(String draft) {
    Schema schema = SchemaCompiler.compile(List.of(new SchemaSource(schemaPath(), draft))).schema();
    StringBuilder tests = new StringBuilder();
    for (Struct struct : schema.structs()) {
      // In full, since a struct may be named like a class that the test imports.
      String name = "readsAndWrites" + struct.name().name();
      sample(schema, struct)
          .ifPresent(hex -> tests.append(test(name, ROUND_TRIP.formatted(hex, struct.name()))));
    }
    for (SdpDeclaration declaration : schema.sdpDeclarations()) {
      if (declaration instanceof PayloadDeclaration payload) {
        String name = payload.name().name();
        String check = "assertEquals(\"%s\", %sFormat.INSTANCE.encoding());";
        tests.append(test("names" + name + "InSdp", check.formatted(payload.encoding(), name)));
      }
    }
    return files(draft, template("draft-test").replace("@TESTS@", tests));
  }

  private static String test(String name, String body) {
    return "\n  @Test\n  void " + name + "() {\n    " + body + "\n  }\n";
  }

  /** The hex of a value whose numbers are 1 and whose flags are set, if there is such a value. */
  private static Optional<String> sample(Schema schema, Struct struct) {
    Map<String, Value> fields = new HashMap<>();
    for (Field field : struct.storedFields()) {
      Type type = field.type();
      Value value = new Value.Int(BigInteger.ONE);
      if (type instanceof Type.Bool) {
        value = new Value.Bool(true);
      } else if (type instanceof Type.ListOf) {
        value = new Value.Items(List.of());
      } else if (!type.isScalar()) {
        value =
            new Value.Text("00".repeat((int) (schema.fixedBits(type, struct).orElse(0) + 7) / 8));
      }
      fields.put(field.name(), value);
    }
    try {
      byte[] bytes =
          Interpreter.of(schema, struct, Map.of()).encode(new Value.Fields(null, fields));
      return Optional.of(HexFormat.of().formatHex(bytes));
    } catch (EncodeException e) {
      return Optional.empty();
    }
  }

  private Map<String, String> files(String schema, String test) {
    String packageInfo =
        "@Schemas(\"%s.rtpdl\")\npackage %s;\n\nimport dev.rtpgen.core.Schemas;\n"
            .formatted(artifact, packageName);
    Map<String, String> files = new TreeMap<>();
    files.put(".gitignore", "target/\n");
    files.put("pom.xml", template("pom"));
    files.put("src/main/java/" + folder() + "package-info.java", packageInfo);
    files.put(schemaPath(), schema);
    files.put("src/test/java/" + folder() + "SchemaTest.java", test);
    return files;
  }

  private String folder() {
    return packageName.replace('.', '/') + "/";
  }

  private String template(String name) {
    try (InputStream in =
        Objects.requireNonNull(NewProject.class.getResourceAsStream(name + ".txt"))) {
      return new String(in.readAllBytes(), UTF_8)
          .replace("@PACKAGE@", packageName)
          .replace("@ARTIFACT@", artifact);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
