package dev.rtpgen.fuzz;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.Let;
import dev.rtpgen.dsl.model.Rule;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.model.sdp.SdpDeclaration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * A fuzzer's inputs are too short to show a rule that is quadratic, but a datagram can hold 65,000
 * elements. So this reads the rules instead.
 */
class RuleCostTest {
  @Test
  void noShippedRuleOverAPacketHasALoopInALoop() {
    for (Struct struct : Shipped.SCHEMA.structs()) {
      // A scaling list has at most 64 elements, whatever the input says.
      int allowed = struct.name().name().equals("H264ScalingList") ? 2 : 1;
      assertWithMessage("%s", struct.name()).that(loops(Shipped.SCHEMA, struct)).isAtMost(allowed);
    }
  }

  /** Those lists have at most 256 elements. */
  @Test
  void noShippedRuleOverSdpHasThreeLoops() {
    for (SdpDeclaration signal : Shipped.SCHEMA.sdpDeclarations()) {
      for (Rule rule : signal.rules()) {
        assertWithMessage("%s", rule.position())
            .that(new Loops(name -> Optional.empty(), list -> false).in(rule))
            .isAtMost(2);
      }
    }
  }

  @Test
  void countsTheLoopsThatALetHides() {
    String text =
        """
        struct A { xs: u8[..]; let total = sum(i in xs: xs[i]);
          for i in xs require xs[i] < total else "no"; }
        struct B { xs: Item[..]; for i in xs require xs[i].n == xs[0].n else "no"; }
        struct Item { n: u8; list: u8[until 0x00]; }
        """;
    Schema schema = SchemaCompiler.compile(List.of(new SchemaSource("a.rtpdl", text))).schema();
    assertThat(loops(schema, schema.structs().get(0))).isEqualTo(2);
    assertThat(rereadsAnElement(schema, schema.structs().get(1))).isTrue();
  }

  /** A view frames an element anew each time that it is asked for, which may walk all of it. */
  @Test
  void noShippedLoopKeepsReturningToOneVariableElement() {
    for (Struct struct : Shipped.SCHEMA.structs()) {
      assertWithMessage("%s", struct.name())
          .that(rereadsAnElement(Shipped.SCHEMA, struct))
          .isFalse();
    }
  }

  private static boolean rereadsAnElement(Schema schema, Struct struct) {
    Stream<Expr> ruleBodies =
        struct.rules().stream().filter(rule -> rule.loop() != null).flatMap(RuleCostTest::parts);
    Stream<Expr> foldBodies =
        Stream.concat(
                struct.rules().stream().flatMap(RuleCostTest::parts),
                struct.lets().stream().map(Let::value))
            .flatMap(Expr::descendants)
            .filter(e -> e instanceof Expr.Aggregate a && !isShort(schema, struct, a.list()))
            .map(fold -> ((Expr.Aggregate) fold).body());
    return Stream.concat(ruleBodies, foldBodies)
        .flatMap(Expr::descendants)
        .flatMap(expr -> expr.readPath().stream())
        .map(FieldPath::first)
        .filter(step -> !step.indices().isEmpty())
        .filter(
            step -> step.indices().get(0).descendants().noneMatch(Expr.Variable.class::isInstance))
        .map(step -> ((Type.ListOf) struct.field(step.name()).orElseThrow().type()).element())
        .anyMatch(
            type -> type instanceof Type.Nested nested && !isFlat(schema.struct(nested.name())));
  }

  private static boolean isFlat(Struct struct) {
    return struct.fields().stream().allMatch(field -> field.type().isScalar());
  }

  /** Whether the schema, and not the packet, bounds a list's length. */
  private static boolean isShort(Schema schema, Struct struct, FieldPath list) {
    Struct owner = struct;
    Type type = null;
    for (FieldPath.Step step : list.steps()) {
      type = owner.field(step.name()).orElseThrow().type();
      if ((type instanceof Type.ListOf l ? l.element() : type) instanceof Type.Nested nested) {
        owner = schema.struct(nested.name());
      }
    }
    return ((Type.ListOf) type).extent() instanceof Extent.Count count && isFixed(count.count());
  }

  /** The lists inside the elements of a list are together no longer than the packet. */
  private static boolean isPart(FieldPath list) {
    return list.first().indices().stream().anyMatch(Expr.Variable.class::isInstance);
  }

  private static boolean isFixed(Expr count) {
    return count instanceof Expr.Literal
        || (count instanceof Expr.Choice c && isFixed(c.then()) && isFixed(c.otherwise()));
  }

  private static Stream<Expr> parts(Rule rule) {
    return Stream.concat(
        Stream.of(rule.condition()),
        rule.message().stream()
            .flatMap(part -> part instanceof Rule.Shown s ? Stream.of(s.value()) : Stream.empty()));
  }

  private static int loops(Schema schema, Struct struct) {
    Loops loops =
        new Loops(
            name -> struct.let(name).map(Let::value), l -> isShort(schema, struct, l) || isPart(l));
    return Stream.concat(
            struct.rules().stream().map(loops::in),
            struct.lets().stream().map(let -> loops.in(let.value())))
        .reduce(0, Math::max);
  }

  /** Counts loops inside one another. */
  private record Loops(Function<String, Optional<Expr>> lets, Predicate<FieldPath> isShort) {
    int in(Rule rule) {
      return (rule.loop() == null ? 0 : 1) + parts(rule).map(this::in).reduce(0, Math::max);
    }

    int in(Expr expr) {
      return expr.descendants()
          .map(
              part ->
                  part instanceof Expr.Aggregate fold
                      ? (isShort.test(fold.list()) ? 0 : 1) + in(fold.body())
                      : part.ownField().flatMap(lets).map(this::in).orElse(0))
          .reduce(0, Math::max);
    }
  }
}
