package dev.rtpgen.cli;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.analysis.print.TerminalText;
import org.junit.jupiter.api.Test;

class MainTest {
  @Test
  void helpGoesToStandardOutput() {
    Cli run = Cli.run("--help");
    assertThat(run.status()).isEqualTo(0);
    assertThat(run.out()).contains("Exit status");
  }

  @Test
  void noCommandIsWrongUsage() {
    Cli run = Cli.run();
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).startsWith("Usage: rtpgen");
  }

  @Test
  void anUnknownCommandIsWrongUsage() {
    Cli run = Cli.run("frobnicate");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("unknown command frobnicate");
    assertThat(run.out()).isEmpty();
  }

  @Test
  void controlCharactersAreShownAsEscapes() {
    String overridden = "a\033[2J\n" + (char) 0x202e + "é";
    assertThat(TerminalText.safe(overridden)).isEqualTo("a\\x1b[2J\\x0a\\" + "u202eé");
  }
}
