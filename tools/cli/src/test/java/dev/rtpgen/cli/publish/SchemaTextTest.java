package dev.rtpgen.cli.publish;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rtpgen.cli.Cli;
import dev.rtpgen.core.View;
import dev.rtpgen.core.Violation;
import dev.rtpgen.core.sdp.spi.PayloadFormat;
import dev.rtpgen.core.sdp.spi.XrFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Text that would be code in Java, Lua or HTML, in every place where a schema can hold text. */
class SchemaTextTest {
  private static final String WORD = "*/\\u000a$L$\"']]--<script>&lt%s@x\\";
  private static final String TEXT = WORD + " \u00e9\\\u00e9 </pre> {@code `*/` -->";

  private static final String SCHEMA =
      """
      package odd;
      /// DOC
      @spec("TEXT", "TEXT")
      struct Frame(
          /// DOC
          n: int default 1) {
        /// DOC
        @spec("TEXT")
        a: u8 unit "TEXT";
        kind: Kind;
        /// DOC
        let twice = 2 * a;
        /// DOC
        require a == 0 else "MESSAGE";
        label: text[..];
        /// DOC
        example "0000 HEX" { label: "TEXT" }
      }
      /// DOC
      enum Kind: u8 {
        /// DOC
        plain = 0;
      }
      /// DOC
      @spec("TEXT")
      payload Odd "audio/x-a$L&b" {
        rate 8000;
        type 19;
        fmtp {
          /// DOC
          @spec("TEXT")
          key "a$L*'%s&": enum {
            /// DOC
            first "WORD", second } default first;
          note: text default "WORD";
          group: { "WORD" x: int } optional;
          items: list("WORD") of int optional;
          require key == first else warning "MESSAGE";
        }
        body Frame(key == first ? 1 : 2);
      }
      /// DOC
      xr OddToken "x-$L*'%s&" for Frame { "=WORD" size: int }
      """;

  @TempDir Path folder;
  private Path schema;

  private static String quoted(String text) {
    return text.replace("\\", "\\\\").replace("\"", "\\\"");
  }

  @BeforeEach
  void writeSchema() throws IOException {
    String text =
        SCHEMA
            .replace("DOC", TEXT)
            .replace("MESSAGE", quoted(TEXT).replace("{", "{{"))
            .replace("TEXT", quoted(TEXT))
            .replace("WORD", quoted(WORD))
            .replace("HEX", HexFormat.of().formatHex(TEXT.getBytes(UTF_8)));
    schema = Files.writeString(folder.resolve("\\u000a $L\n\"]]<script>*.rtpdl"), text);
  }

  private List<Path> write(String command) throws IOException {
    Path out = folder.resolve(command);
    Cli run = Cli.run(command, schema, "--out", out);
    assertWithMessage("%s", run.err()).that(run.status()).isEqualTo(0);
    try (Stream<Path> files = Files.walk(out)) {
      return files.filter(Files::isRegularFile).toList();
    }
  }

  @Test
  void inJava() throws Exception {
    Path classes = Files.createDirectory(folder.resolve("classes"));
    List<String> arguments =
        new ArrayList<>(
            List.of("-Xlint:all,-path", "-Xdoclint:all,-missing", "-Werror", "-proc:none", "-d"));
    arguments.add(classes.toString());
    write("generate").stream()
        .map(Path::toString)
        .filter(name -> name.endsWith(".java"))
        .forEach(arguments::add);
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, messages, messages, arguments.toArray(String[]::new));
    assertWithMessage("%s", messages.toString(UTF_8)).that(status).isEqualTo(0);

    try (URLClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
      View<?, ?> view =
          (View<?, ?>) loader.loadClass("odd.FrameView").getConstructor().newInstance();
      Violation violation = view.wrap(new byte[] {1, 0}).validate().get(0);
      assertThat(violation.message()).isEqualTo(TEXT);
      assertThat(violation.spec()).startsWith(TEXT);

      PayloadFormat<?> format = (PayloadFormat<?>) instance(loader, "OddFormat");
      assertThat(format.encoding()).isEqualTo("x-a$L&b");
      String fmtp = "a$L*'%s&=" + WORD + "; group=" + WORD + "7; items=1" + WORD + "2";
      assertThat(format.parse(8000, 1, fmtp).toString())
          .endsWith(
              "key=" + WORD + ", note=" + WORD + ", group=Group[x=7], items=[1, 2], unknown=[]]");
      XrFormat<?> token = (XrFormat<?>) instance(loader, "OddTokenFormat");
      assertThat(token.parse("x-$L*'%s&=" + WORD + "5").toString()).isEqualTo("OddToken[size=5]");
    }
  }

  private static Object instance(ClassLoader loader, String name) throws Exception {
    return loader.loadClass("odd." + name).getField("INSTANCE").get(null);
  }

  @Test
  void inLua() throws Exception {
    Path capture =
        new Capture()
            .invite(96, "x-a$L&b/8000")
            .add(Capture.RTP_PORT, Capture.rtp(19, new byte[] {1, 0}))
            .write(folder);
    List<Tshark.Packet> packets = Tshark.generate(folder, schema.toString()).read(capture);
    assertThat(packets.get(1).violations()).hasSize(1);
    assertThat(packets.get(1).violations().get(0)).contains(TEXT);
  }

  @Test
  void inHtmlAndMarkdown() throws Exception {
    StringBuilder html = new StringBuilder();
    for (Path page : write("docs")) {
      String text = Files.readString(page);
      if (page.toString().endsWith(".html")) {
        html.append(text);
      } else {
        assertThat(text.replaceAll("(?s)(`+).*?\\1", "")).doesNotContain("<script");
      }
    }
    assertThat(html.toString()).doesNotContainMatch("<script|&lt%|</pre> \\{|` -->");
    assertThat(html.toString()).contains("*/\\u000a$L$&quot;']]--&lt;script&gt;&amp;lt%s@x\\");
  }

  /** SDP could not carry these. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "payload P \"audio/*/<script>\" {}",
        "payload P \"audio/p\" { fmtp { a \"\\\" <script>\": int; } }",
        "xr T \"\\\" <script>\";"
      })
  void aNameWithOtherSignsIsRefused(String text) throws IOException {
    assertThat(Cli.run("check", Files.writeString(schema, text)).status()).isEqualTo(1);
  }
}
