package dev.rtpgen.dsl.interpret;

import static com.google.common.truth.Truth.assertThat;
import static dev.rtpgen.dsl.interpret.Samples.hex;
import static dev.rtpgen.dsl.interpret.Samples.interpreter;
import static dev.rtpgen.dsl.interpret.Samples.show;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.rtpgen.core.DecodeException;
import dev.rtpgen.core.Violation;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values are worked out from the language's description, bit by bit. */
class DecodingTest {
  static final String TYPES =
      """
      enum Mode: u2 { voice = 0; data = 1; }
      struct Item { more: bool; kind: u7; }
      struct Blob(n: int in 0..4) { data: bytes[n]; }
      packed struct Codes { a: ue; b: se; c: bits[3]; }
      union Note { kind: u8; length: u8 = size - 2; data: bytes[..]; }
      struct Level extends Note(kind = setting level_kind default 7) {
        length: u8 = size - 2;
        level: u8 in 0..100;
      }
      struct Ping extends Note(kind = 9) { length: u8 = size - 2; }
      """;

  private static Interpreter of(String members) {
    return interpreter(TYPES + "struct S { " + members + " }");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          a: u3; b: i10; c: Mode; d: bool;                    # bfeb             # {a=5 b=-3 c=data d=true}
          m: Mode; reserved u6 = 0x3f;                        # ff               # {m=3}
          a: u64;                                             # fffffffffffffffe # {a=18446744073709551614}
          a: i24le;                                           # feffff           # {a=-2}
          o: u8; byteorder little if o == 1; a: u16;          # 01 3412          # {o=1 a=4660}
          a: u4; b: bits[9]; c: u3;                           # 1ff9             # {a=1 b=ff80 c=1}
          n: u8 = size(t); t: text[n]; align 4;               # 02 c3a9 00       # {t=é}
          w: u8; rows: sint(w)[2][..];                        # 08 01ff 0203     # {w=8 rows=[[1 -1] [2 3]]}
          l: Item[until !it.more]; x: u8;                     # 81 02 09         # {l=[{more=true kind=1} {more=false kind=2}] x=9}
          n: u8; l: u8[until total(it) >= n]; x: u8;          # 05 02 00 04 09   # {n=5 l=[2 0 4] x=9}
          n: u8; l: u8[until total(it) >= n]; x: u8;          # 00 00 09         # {n=0 l=[0] x=9}
          b: bytes[2]; l: u8[b[1] + b[2] + b[-1]]; x: u8;     # 05 01 07 09      # {b=0501 l=[7] x=9}
          l: u16[until 0xff]; x: u8;                          # 01ff ff 09       # {l=[511] x=9}
          l: Blob(index)[3];                                  # aa bbcc          # {l=[{data=} {data=aa} {data=bbcc}]}
          d: bytes[..]; crc: u8; p: trailer;                  # aabb 07 0002     # {d=aabb crc=7 p=0002}
          a: u8 optional; z: u8;                              # 09               # {a=null z=9}
          a: u8 unavailable 127; b: u8 if a == 0;             # 7f 05            # {a=null b=5}
          c: Codes; x: u8;                                    # 21 68 09         # {c={a=3 b=-2 c=a0} x=9}
          l: Note[..];                                        # 070132 0801aa    # {l=[Level{level=50} Unknown{kind=8 data=aa}]}
          """)
  void decodesAndEncodesBack(String members, String bytes, String expected) {
    Interpreter interpreter = of(members);
    Decoded decoded = interpreter.decode(hex(bytes));
    assertThat(show(decoded.value())).isEqualTo(expected);
    assertThat(decoded.violations()).isEmpty();
    assertThat(interpreter.encode(decoded.value())).isEqualTo(hex(bytes));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          a: u12; b: u20;                     # 000000     # b at byte 1: needs 3 bytes, but 2 are present
          a: u8; n: u8 = size; d: bytes[..];  # 0009       # n at byte 0: needs 9 bytes, but 2 are present
          n: u8 = size; a: u16;               # 020000     # a at byte 1: needs 2 bytes, but 1 is present
          n: u8; l: u16[n];                   # 03 0000    # l at byte 1: needs 6 bytes, but 2 are present
          l: u16[..];                         # 000000     # l[1] at byte 2: needs 2 bytes, but 1 is present
          l: u8[until 0];                     # 0102       # l at byte 2: needs 1 byte, but 0 are present
          l: Blob(2)[..];                     # 000000     # l[1].data at byte 2: needs 2 bytes, but 1 is present
          l: Blob(index & 0)[..];             # 00         # l at byte 0: its elements take no room, so it never ends
          n: u32; l: Blob(0)[n];              # ffffffff   # l at byte 4: 4294967295 elements are more than the data has bits
          n: u8; b: Blob(n);                  # 05         # b.n at byte 1: n is 5, not in 0..4
          n: i8; d: bytes[n];                 # ff         # d at byte 1: its length comes out below zero
          a: u8; p: trailer;                  # 0100       # p at byte 1: its last byte must count itself, but is 0
          a: u8; p: trailer;                  # 0102       # p at byte 1: needs 2 bytes, but 1 is present
          """)
  void namesWhatCannotBeFramed(String members, String bytes, String expected) {
    Interpreter interpreter = of(members);
    assertThat(assertThrows(DecodeException.class, () -> interpreter.decode(hex(bytes))))
        .hasMessageThat()
        .isEqualTo(expected);
  }

  @Test
  void listsFieldsThenSurplusThenRulesThenLeftovers() {
    Interpreter interpreter =
        of(
            """
            require a < 5 else "a is {a}";
            version: u4 = 2; reserved u4; n: u8 = size; a: u8; note: Note; item: Item within 2;
            """);
    List<Violation> found = interpreter.validate(hex("3f 09 06 0701ff 0000 00 00"));
    assertThat(found.stream().map(Violation::toString).toList())
        .containsExactly(
            "error in version at byte 0: version is 3, but must be 2",
            "warning in reserved at byte 0: reserved bits are 0xf, not 0",
            "error in note.level at byte 5: level is 255, not in 0..100",
            "warning in item at byte 7: 1 byte after the last field is skipped",
            "warning at byte 8: 1 byte after the last field is skipped",
            "error in a at byte 2: a is 6",
            "warning at byte 9: 1 byte after the last field is skipped")
        .inOrder();
  }

  @Test
  void aMemberThatCannotBeFramedIsKeptRawAndTheNextIsRead() {
    Decoded decoded = of("l: Note[..];").decode(hex("0700 0900"));
    assertThat(show(decoded.value())).isEqualTo("{l=[Unknown{kind=7 data=} Ping{}]}");
    assertThat(decoded.violations().toString())
        .isEqualTo("[error in l[0].level at byte 2: level needs 1 byte, but 0 are present]");
  }

  @Test
  void anAbsentTrailerLiesAtTheStructsEnd() {
    Interpreter padded = of("a: u8; p: trailer if a == 1; require present(p) else \"no padding\";");
    assertThat(padded.validate(hex("00 ff")).get(0).offset()).isEqualTo(1);
  }

  @Test
  void aSettingMovesAMember() {
    Interpreter moved = interpreter(TYPES + "struct S { n: Note; }", Map.of("level_kind", 8L));
    assertThat(show(moved.decode(hex("080132")).value())).isEqualTo("{n=Level{level=50}}");
    assertThat(show(moved.decode(hex("070132")).value())).startsWith("{n=Unknown");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          level_kind # 9   # Level and Ping both claim kind 9
          level_kind # 256 # setting level_kind is 256, but kind holds 0..255
          level_knd  # 1   # S has no parameter or setting level_knd; did you mean level_kind?
          """)
  void refusesBadSettings(String name, long value, String expected) {
    String text = TYPES + "struct S { n: Note; }";
    assertThat(
            assertThrows(
                IllegalArgumentException.class, () -> interpreter(text, Map.of(name, value))))
        .hasMessageThat()
        .isEqualTo(expected);
  }

  @Test
  void theTreePlacesEveryFieldThatIsOnTheWire() {
    Node tree =
        of("v: u3 = 1; reserved u5; x: u8 if v == 0; l: Item[..];").decode(hex("20 01 02")).tree();
    assertThat(places(tree)).containsExactly("v 0+3", "reserved 3+5", "l 8+16").inOrder();
    Node second = tree.children().get(2).children().get(1);
    assertThat(places(second)).containsExactly("l[1].more 16+1", "l[1].kind 17+7").inOrder();
  }

  private static List<String> places(Node node) {
    return node.children().stream()
        .map(n -> n.path() + " " + n.bitOffset() + "+" + n.bits())
        .toList();
  }
}
