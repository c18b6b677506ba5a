package dev.rtpgen.it;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.dsl.Compilation;
import dev.rtpgen.dsl.PackedSchemas;
import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.interpret.Interpreter;
import dev.rtpgen.dsl.model.Declaration;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.dsl.model.Value;
import dev.rtpgen.dsl.model.sdp.SdpDeclaration;
import dev.rtpgen.testing.Repository;
import java.io.IOException;
import java.math.BigInteger;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Jars that are already released must open in every later rtpgen. The fixture holds schemas as
 * version 1 of the language packs them, one of them from a record. Never make it again.
 */
class StoredSchemasTest {
  private static final Map<String, String> DECLARED =
      Map.of(
          "com.example.audio", "Samples Studio",
          "com.example.blocks", "Block Delay Vendor",
          "com.example.intercom", "Frame IntercomPayload TalkTime Intercom",
          "com.example.more", "Aligned Tight Events Speech Video",
          "com.example.radio", "Frame Mode",
          "com.example.reports", "Delay DelayToken RoundTripToken",
          "com.example.speech", "Samples Entry Speech Bundle");

  @Test
  void languageOneOpensWhole() throws IOException {
    Path jar =
        Repository.root().resolve("testing/integration-tests/src/test/stored/language-1.jar");
    Compilation imported;
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {jar.toUri().toURL()}, getClass().getClassLoader())) {
      imported =
          SchemaCompiler.compile(List.of(), PackedSchemas.library(loader), DECLARED.keySet());
    }
    assertThat(imported.report()).isEmpty();
    Schema schema = imported.schema();
    DECLARED.forEach(
        (packageName, names) ->
            assertThat(
                    Stream.concat(
                            schema.declarations().stream().map(Declaration::name),
                            schema.sdpDeclarations().stream().map(SdpDeclaration::name))
                        .filter(name -> name.packageName().equals(packageName))
                        .map(TypeRef::name))
                .containsExactlyElementsIn(List.of(names.split(" ", -1))));

    Struct talkTime = schema.struct(new TypeRef("com.example.intercom", "TalkTime"));
    assertThat(talkTime.doc().binding().orElseThrow().className())
        .isEqualTo("com.example.intercom.TalkTime");
    byte[] block = HexFormat.of().parseHex("fa00000200000007000005dc");
    assertThat(Interpreter.of(schema, talkTime, Map.of()).decode(block).value().fields())
        .containsExactly(
            "ssrc",
            new Value.Int(BigInteger.valueOf(7)),
            "millis",
            new Value.Int(BigInteger.valueOf(1500)));
  }
}
