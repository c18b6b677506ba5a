package dev.rtpgen.dsl.interpret;

import static com.google.common.truth.Truth.assertThat;
import static dev.rtpgen.dsl.interpret.Samples.fields;
import static dev.rtpgen.dsl.interpret.Samples.hex;
import static dev.rtpgen.dsl.interpret.Samples.interpreter;
import static dev.rtpgen.dsl.interpret.Samples.items;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.rtpgen.core.EncodeException;
import dev.rtpgen.dsl.model.Value;
import java.util.Collections;
import org.junit.jupiter.api.Test;

class EncodingTest {
  private static final String FLAGGED = "flag: bool; reserved u7; level: u8 meaningful if flag;";

  private static byte[] encode(String members, Value value) {
    return interpreter(DecodingTest.TYPES + "struct S { " + members + " }").encode(value);
  }

  private static String refusal(String members, Value value) {
    return assertThrows(EncodeException.class, () -> encode(members, value)).getMessage();
  }

  @Test
  void anOmittedFlagFollowsItsField() {
    assertThat(encode(FLAGGED, fields("level", 5))).isEqualTo(hex("8005"));
    assertThat(encode(FLAGGED, fields())).isEqualTo(hex("0000"));
  }

  @Test
  void aGivenFlagMustAgreeWithItsField() {
    assertThat(refusal(FLAGGED, fields("flag", false, "level", 5)))
        .isEqualTo("level: has a value, but needs flag");
    assertThat(refusal(FLAGGED, fields("flag", true))).isEqualTo("level: needs a value when flag");
  }

  @Test
  void namesAndKindsAreChecked() {
    assertThat(refusal("item: Item;", fields("item", fields("more", true, "knid", 1))))
        .isEqualTo("item.knid: Item has no such field; did you mean kind?");
    assertThat(refusal("a: u8;", fields())).isEqualTo("a: needs a value");
    assertThat(refusal("l: u8[..];", fields("l", items(1, "2"))))
        .isEqualTo("l[1]: must be an integer, but is a string");
    assertThat(refusal("m: Mode; reserved u6;", fields("m", "voise")))
        .isEqualTo("m: Mode has no constant voise; did you mean voice?");
    assertThat(refusal("n: Note;", fields("n", fields("@type", "Levl"))))
        .isEqualTo("n: Note has no member Levl; did you mean Level?");
    assertThat(refusal("v: u8 = 2;", fields("v", 2))).contains("leave it out");
    assertThat(refusal("d: bytes[..];", fields("d", "abc"))).contains("pairs of hex digits");
  }

  @Test
  void nothingIsTruncated() {
    assertThat(refusal("a: u8;", fields("a", 256)))
        .isEqualTo("a: 256 does not fit in 8 bits (0..255)");
    assertThat(refusal("n: u8 = size(d); d: bytes[n];", fields("d", "00".repeat(256))))
        .isEqualTo("n: 256 does not fit in 8 bits (0..255)");
    assertThat(refusal("n: u8 = size / 4; d: bytes[..];", fields("d", "0000")))
        .isEqualTo("n: cannot express a size of 3 bytes");
    assertThat(refusal("b: bits[4]; reserved u4;", fields("b", "f8")))
        .isEqualTo("b: has bits set after the first 4");
  }

  @Test
  void whatWouldBeReadAsSomethingElseIsRefused() {
    assertThat(refusal("l: u8[until total(it) >= 3];", fields("l", items(2, 1, 1))))
        .isEqualTo("l[1]: the last element, and no other, needs total(l[index]) >= 3");
    assertThat(refusal("l: u8[until 0];", fields("l", items(1, 0))))
        .startsWith("l[1]: begins with 0");
    assertThat(refusal("a: u8 unavailable 127;", fields("a", 127))).contains("means unavailable");
    assertThat(refusal("d: bytes[..] optional;", fields("d", ""))).contains("read as absent");
  }

  private static Value zeros(int count) {
    return items(Collections.nCopies(count, 0).toArray());
  }

  @Test
  void moreEmptyElementsThanCanBeDecodedAreRefused() {
    String members = "w: u1; n: u7 = count(l); l: uint(8 * w)[n]; rest: bytes[..];";
    assertThat(encode(members, fields("w", 0, "l", zeros(8), "rest", ""))).isEqualTo(hex("08"));
    assertThat(refusal(members, fields("w", 0, "l", zeros(9), "rest", "")))
        .isEqualTo("l: l cannot be read: 9 elements are more than the data has bits");
    assertThat(encode(members, fields("w", 0, "l", zeros(9), "rest", "ff"))).isEqualTo(hex("09ff"));
  }

  @Test
  void soAreThoseOfAMember() {
    Interpreter codec =
        interpreter(
            "union S { kind: u8; n: u8; } struct M(w: int default 0) { n: u8; l: uint(w)[n]; }"
                + " struct A extends S(kind = 1) { m: M; }");
    Value value = fields("@type", "A", "m", fields("n", 9, "l", zeros(9)));
    assertThat(assertThrows(EncodeException.class, () -> codec.encode(value)))
        .hasMessageThat()
        .endsWith("9 elements are more than the data has bits");
  }

  @Test
  void errorRulesRefuseAndWarningsPass() {
    String rules =
        "a: u8; require a < 9 else warning \"high\"; require a < 99 else \"{a} is too high\";";
    assertThat(encode(rules, fields("a", 10))).isEqualTo(hex("0a"));
    assertThat(refusal(rules, fields("a", 100))).isEqualTo("a: 100 is too high");
  }

  @Test
  void aRuleSeesTheSharedLayoutOfAMember() {
    String members = "n: Note; require n.length == 0 else \"kind {n.kind} is long\";";
    assertThat(refusal(members, fields("n", fields("@type", "Level", "level", 1))))
        .isEqualTo("n: kind 7 is long");
  }

  @Test
  void anUnknownMemberIsWrittenRawUnderAKnownNumber() {
    Value unknown = fields("@type", "Unknown", "kind", 7, "data", "ffff");
    assertThat(encode("n: Note;", fields("n", unknown))).isEqualTo(hex("0702ffff"));
  }
}
