package dev.rtpgen.cli;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.testing.Needs;
import dev.rtpgen.testing.Repository;
import dev.rtpgen.testing.Run;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Headless Neovim, with the shipped set-up, as the client of {@code rtpgen lsp}. */
class NeovimTest {
  @Test
  void editsASchema(@TempDir Path folder) throws IOException {
    Path schema =
        Files.writeString(
            folder.resolve("probe.rtpdl"),
            """
            package probe;
            import dev.rtpgen.rtp.XrBlock;
            struct Heat extends XrBlock(block_type = 251) {
            /// Inside the rack.
            celsius:i8x;
            length : u16=size/4-1;
            require celsius > -40 else "{celsius} is too cold";
            }
            """);
    try (InputStream script = getClass().getResourceAsStream("neovim-session.lua")) {
      Files.copy(script, folder.resolve("session.lua"));
    }
    ProcessBuilder neovim =
        new ProcessBuilder(
                Needs.program("nvim").toString(),
                "--headless",
                "-n",
                "-i",
                "NONE",
                "-u",
                Repository.root().resolve("editors/neovim.lua").toString(),
                "-c",
                "let g:rtpgen_command = [$JAVA, '-XX:TieredStopAtLevel=1', 'dev.rtpgen.cli.Main', 'lsp']",
                "-c",
                "luafile session.lua")
            .directory(folder.toFile());
    neovim.environment().put("JAVA", Run.JAVA);
    neovim.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    neovim.environment().put("XDG_CACHE_HOME", folder.resolve(".cache").toString());
    Run run = Run.of(neovim);

    assertWithMessage("%s", run).that(run.status()).isEqualTo(0);
    assertThat(run.out().lines().toList())
        .containsAtLeast(
            "diagnostic 5 9 unknown-type",
            "Inside the rack.",
            "- Bit offset: 8",
            "- Range: -128 to 127",
            "|block_type=251 |    celsius    |            length             |",
            "definition union XrBlock {")
        .inOrder();
    assertThat(Files.readString(schema))
        .isEqualTo(
            """
            package probe;

            import dev.rtpgen.rtp.XrBlock;

            struct Heat extends XrBlock(block_type = 251) {
              /// Inside the rack.
              degrees: i8;
              length:  u16 = size / 4 - 1;
              require degrees > -40 else "{degrees} is too cold";
            }
            """);
  }

  @Test
  void aSessionThatIsPipedInIsAnsweredBeforeTheEnd() {
    String session =
        Stream.of(
                "'id':1,'method':'initialize','params':{'capabilities':{}}",
                "'method':'textDocument/didOpen','params':{'textDocument':{'uri':'untitled:1','languageId':'rtpdl','version':1,'text':'struct A { a: u3; }'}}",
                "'id':2,'method':'shutdown'",
                "'method':'exit'")
            .map(message -> ("{'jsonrpc':'2.0'," + message + "}").replace('\'', '"'))
            .map(json -> "Content-Length: " + json.length() + "\r\n\r\n" + json)
            .collect(Collectors.joining());
    Cli run = Cli.runWithInput(session, "lsp", "--stdio");
    assertThat(run.out()).contains("partial-byte");
    assertThat(run.out()).endsWith("\"id\":2,\"result\":null}");
    assertThat(run.status()).isEqualTo(0);
  }
}
