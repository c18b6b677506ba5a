package dev.rtpgen.dsl.plan.passes;

import static com.google.common.truth.Truth.assertThat;
import static dev.rtpgen.dsl.plan.passes.Plans.formulas;
import static dev.rtpgen.dsl.plan.passes.Plans.lines;
import static dev.rtpgen.dsl.plan.passes.Plans.reading;
import static dev.rtpgen.dsl.plan.passes.Plans.writing;

import dev.rtpgen.dsl.plan.ReadPlan;
import dev.rtpgen.dsl.plan.Term.Slot;
import dev.rtpgen.dsl.plan.Term.Word;
import dev.rtpgen.dsl.plan.WritePlan;
import org.junit.jupiter.api.Test;

/** Each pass alone: a plan in, a plan out. The random schemas show that the meaning stays. */
class PassesTest {
  private static final String COUNTED =
      "struct S { flag: bool; n: u7 = count(items); items: u16[n]; }";

  @Test
  void aLoweredPlanStoresEverything() {
    assertThat(lines(reading(COUNTED).framing()))
        .containsExactly(
            "need 1",
            "load flag",
            "load n",
            "AT = (AT + 1)",
            "load items { count = n; size = PRODUCT(count, 2); need size; items.SIZE = size; AT = (AT + size); items.COUNT = count }",
            "items.AFTER = AT")
        .inOrder();
  }

  @Test
  void dropImpliedChecksKeepsThoseThatCanFail() {
    String source =
        "struct Any { a: u8; } struct Some { a: u8 in 1..2; }"
            + " struct S { n: u8 = count(x); m: u8 = count(y) + 1; x: Any[n]; y: Some[m - 1]; }";
    assertThat(lines(reading(source).checks())).hasSize(4);
    assertThat(lines(DropImpliedChecks.run(reading(source)).checks()))
        .containsExactly("check m", "while (index < y.COUNT) { call y }");
    assertThat(lines(writing(source).valueChecks())).contains("COUNT x");
    assertThat(lines(DropImpliedChecks.run(writing(source)).valueChecks()))
        .containsExactly("COUNT y", "UNSIGNED n", "UNSIGNED m");
  }

  @Test
  void dropImpliedChecksLooksAtTheHeaderAgainOnlyIfTheSizeCanCutIt() {
    assertThat(
            lines(
                DropImpliedChecks.run(reading("struct S { a: u8; n: u8 = size - 2; }")).framing()))
        .containsExactly(
            "need 2",
            "load a",
            "load n",
            "declared = n + 2",
            "need declared",
            "LIMIT = (START + declared)",
            "END = LIMIT",
            "AT = (AT + 2)")
        .inOrder();
    assertThat(
            lines(
                DropImpliedChecks.run(reading("struct S { a: u8; n: u8 = size - 1; }")).framing()))
        .containsAtLeast("END = LIMIT", "need 2")
        .inOrder();
  }

  @Test
  void sizesFromBoundsLeavesSuchAUnionNoSlotToKeep() {
    String fields = " S { kind: u8; length: u8 = size - 2; data: bytes[..]; }";
    ReadPlan plan = SizesFromBounds.run(reading("union" + fields));
    assertThat(formulas(plan)).containsExactly("data.SIZE = (0 max (STRUCT_SIZE - 2))");
    assertThat(Optimizer.optimize(reading("union" + fields)).assigned(Slot.class)).isEmpty();
    assertThat(formulas(SizesFromBounds.run(reading("struct" + fields)))).isEmpty();
  }

  @Test
  void cacheWordsLoadsAWordThatFieldsShare() {
    assertThat(lines(CacheWords.run(reading("struct S { a: u4; b: u12; }")).framing()))
        .containsExactly("need 2", "word16 = START", "load a", "load b", "AT = (AT + 2)")
        .inOrder();
    assertThat(CacheWords.run(reading("struct S { a: u8; b: u8; }")).assigned(Word.class))
        .isEmpty();
  }

  @Test
  void deriveSizesMultipliesTheCount() {
    ReadPlan plan = DeriveSizes.run(reading("struct S { pairs: u8[2][3]; rest: u16[..]; }"));
    assertThat(formulas(plan))
        .containsExactly("pairs.COLUMNS = 2", "pairs.COUNT = 3", "rest.SIZE = (rest.COUNT * 2)");
    assertThat(lines(plan.framing())).contains("load pairs");
  }

  @Test
  void trustHeaderStoresNothingForWhatIsLeftOut() {
    String source = "struct S { flag: bool; n: u7; items: u16[n]; extra: u8 if flag; }";
    ReadPlan plan = TrustHeader.run(DeriveSizes.run(CacheWords.run(reading(source))));
    assertThat(formulas(plan))
        .containsAtLeast(
            "items.COUNT = n",
            "extra.ON_WIRE = flag",
            "extra.SIZE = CHOOSE(flag, extra.LAST_SIZE, 0)");
    assertThat(lines(plan.framing()))
        .contains("if extra.ON_WIRE { load extra { need 1; extra.LAST_SIZE = 1; AT = (AT + 1) } }");
    assertThat(formulas(TrustHeader.run(reading(source)))).isEmpty();
  }

  @Test
  void sumOffsetsAddsUpOnlyAFewSizes() {
    assertThat(formulas(SumOffsets.run(reading("struct S { n: u8; a: bytes[n]; b: bytes[n]; }"))))
        .containsExactly("a.AFTER = ((START + 1) + a.SIZE)", "b.AFTER = (a.AFTER + b.SIZE)");
    assertThat(
            formulas(
                SumOffsets.run(
                    reading(
                        "struct S { n: u8; a: bytes[n]; b: bytes[n]; c: bytes[n]; d: bytes[n]; }"))))
        .containsExactly("d.AFTER = (c.AFTER + d.SIZE)");
  }

  @Test
  void trackElementsNotesTheCurrentOneUnlessItsViewKeepsNothing() {
    String rest =
        " E { kind: u8; length: u8 = size - 2; data: bytes[..]; } struct S { items: E[..]; }";
    assertThat(lines(TrackElements.run(reading("struct" + rest)).framing()).get(0))
        .contains(
            "items.ELEMENT_LIMIT = LIMIT; while (AT < LIMIT) { call items; items.CURRENT = index;");
    assertThat(lines(TrackElements.run(reading("union" + rest)).framing()))
        .isEqualTo(lines(reading("union" + rest).framing()));
  }

  @Test
  void outlineRareFieldsNamesARoutineForAConditionalStruct() {
    String text =
        String.join(
            "\n",
            lines(
                OutlineRareFields.run(
                        reading(
                            "struct E { a: u8; } struct S { n: u8; e: E if n == 1; b: u8 if n == 2; }"))
                    .framing()));
    assertThat(text).contains("if e.ON_WIRE frame_e { load e");
    assertThat(text).contains("if b.ON_WIRE { load b");
  }

  @Test
  void groupWidthChecksTestsAllWithOneBranch() {
    assertThat(
            lines(GroupWidthChecks.run(writing("struct S { a: u4; b: i4; c: u8; }")).widthChecks()))
        .containsExactly(
            "if ((((a.VALUE | (b.VALUE + 8)) >> 4) | (c.VALUE >> 8)) != 0) refuse_wide_value { UNSIGNED a; SIGNED b; UNSIGNED c }");
  }

  @Test
  void mergeStoresJoinsScalarsUpToAString() {
    WritePlan plan =
        writing(
            "struct E { x: u8; } struct S { a: u8 = 7; e: E; b: bits[9]; reserved u7; c: u8; }");
    assertThat(lines(plan.storing()))
        .containsExactly(
            "store 7@0",
            "store e.VALUE@8",
            "store b.VALUE@16",
            "store 0@25",
            "store c.VALUE@32",
            "AT = (AT + 5)")
        .inOrder();
    assertThat(lines(MergeStores.run(plan).storing()))
        .containsExactly(
            "store 7@0 e.AS_WORD@8", "store b.VALUE@16", "store c.VALUE@32", "AT = (AT + 5)")
        .inOrder();
  }
}
