package dev.rtpgen.dsl.interpret;

import static com.google.common.truth.Truth.assertThat;
import static dev.rtpgen.dsl.interpret.Samples.fields;
import static dev.rtpgen.dsl.interpret.Samples.items;

import dev.rtpgen.core.Bytes;
import dev.rtpgen.core.Severity;
import dev.rtpgen.dsl.model.Doc;
import dev.rtpgen.dsl.model.Example;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.dsl.model.Value;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ExampleCheckTest {
  private static final Schema SCHEMA =
      Samples.schema(
          """
          struct Pair { x: u4; y: u4; }
          struct S { version: u4 = 2; reserved u2; reserved u2 else ignore; pairs: Pair[..]; }
          """);

  private static List<String> problems(String hex, Severity worst, Value.Fields expected) {
    Struct struct = SCHEMA.struct(new TypeRef("", "S"));
    Example example =
        new Example(Map.of(), Bytes.fromHex(hex), worst, expected, Doc.NONE, struct.position());
    return ExampleCheck.problems(SCHEMA, struct, example);
  }

  @Test
  void fieldsMayBeGivenInPartAtAnyDepth() {
    assertThat(problems("2012", null, fields("pairs", items(fields("y", 2))))).isEmpty();
    assertThat(problems("2012", null, fields("pairs", items(fields("y", 3)))))
        .containsExactly("pairs[0].y is 2, but the example says 3");
  }

  @Test
  void theWorstViolationMustBeTheOneNamed() {
    assertThat(problems("24", Severity.WARNING, fields())).isEmpty();
    assertThat(problems("30", Severity.ERROR, fields())).isEmpty();
    assertThat(problems("", Severity.ERROR, fields())).isEmpty();
    assertThat(problems("24", null, fields())).hasSize(1);
    assertThat(problems("24", Severity.ERROR, fields())).hasSize(1);
    assertThat(problems("30", Severity.WARNING, fields())).hasSize(1);
    assertThat(problems("20", Severity.WARNING, fields())).hasSize(1);
  }

  @Test
  void aValidExampleMustEncodeBack() {
    assertThat(problems("21", null, fields()))
        .containsExactly("the value encodes back to 20, not 21");
  }
}
