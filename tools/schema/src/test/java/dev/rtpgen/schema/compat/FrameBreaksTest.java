package dev.rtpgen.schema.compat;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.dsl.Compilation;
import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.model.Schema;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrameBreaksTest {
  private static final String SCHEMA =
      """
      union Packet { kind: u8; rest: bytes[..]; }
      struct Cut extends Packet(kind = 1) { start: bool; end: bool; reserved u6; data: bytes[..]; }
      struct One extends Packet(kind = 2) { body: bytes[..]; }
      struct Filler extends Packet(kind = 3) { zeros: bytes[..]; }
      payload P "audio/x-p" {
        sample rate 16000;
        body Packet;
        frame { whole One.body; piece Cut.data first if start last if end; lasts 160 ticks; }
      }
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          last if end     # last if marker # the last piece in the piece line for Cut changes
          160 ticks       # 80 ticks       # the duration of its frames changes
          whole One.body; # ''             # the whole line for One is gone
          frame [{].*     # ''             # it no longer has frames, so it cannot be packetized
          16000           # 8000           # the sample rate changes
          start           # begin          #
          Cut             # Fragment       #
          lasts           # skip Filler; lasts #
          """)
  void aChangeIsAWireBreakOnlyIfPacketsWouldBeReadDifferently(
      String from, String to, String reason) {
    List<String> breaks =
        Compatibility.compare(compile(SCHEMA), compile(SCHEMA.replaceAll(from, to))).stream()
            .filter(found -> found.kind() == Break.Kind.WIRE)
            .map(Break::reason)
            .toList();
    assertThat(breaks).isEqualTo(reason == null ? List.of() : List.of(reason));
  }

  private static Schema compile(String text) {
    Compilation compilation = SchemaCompiler.compile(List.of(new SchemaSource("p.rtpdl", text)));
    assertThat(compilation.report()).isEmpty();
    return compilation.schema();
  }
}
