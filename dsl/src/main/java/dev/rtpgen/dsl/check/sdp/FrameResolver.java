package dev.rtpgen.dsl.check.sdp;

import dev.rtpgen.core.Bytes;
import dev.rtpgen.core.frames.FrameCodec.Packing;
import dev.rtpgen.core.frames.Frames.Trait;
import dev.rtpgen.dsl.check.expression.Folding;
import dev.rtpgen.dsl.check.expression.Shape;
import dev.rtpgen.dsl.check.resolve.Docs;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.diagnostic.Spelling;
import dev.rtpgen.dsl.interpret.sdp.FrameExamples;
import dev.rtpgen.dsl.model.Doc;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.FieldPath.Step;
import dev.rtpgen.dsl.model.Membership;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Parameter;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.model.sdp.FrameDeclaration;
import dev.rtpgen.dsl.model.sdp.FrameDeclaration.Sample;
import dev.rtpgen.dsl.model.sdp.FramePlan;
import dev.rtpgen.dsl.model.sdp.FramePlan.Carrier;
import dev.rtpgen.dsl.model.sdp.PayloadDeclaration;
import dev.rtpgen.dsl.model.sdp.PayloadDeclaration.Body;
import dev.rtpgen.dsl.syntax.ExpressionSyntax;
import dev.rtpgen.dsl.syntax.FrameSyntax;
import dev.rtpgen.dsl.syntax.FrameSyntax.Line;
import dev.rtpgen.dsl.syntax.Name;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Resolves the {@code frame} block of a payload into a plan for each of its bodies. */
final class FrameResolver {
  private static final Expr ZERO = new Expr.Literal(0);
  private static final Expr ONE = new Expr.Literal(1);
  private static final List<String> CARRIERS = List.of("whole", "several", "piece", "skip");

  private final SdpContext context;
  private final SdpScope scope;
  private final boolean isVideo;
  private final Bodies source;
  private final FrameSyntax syntax;
  private final Map<String, Line> lines = new HashMap<>();
  private List<Body> bodies = List.of();
  private Expr condition = Expr.TRUE;
  private UnitHeader header = UnitHeader.NONE;
  private Expr ticks = ZERO;
  private Expr step = ZERO;
  private @Nullable Picture picture;
  private boolean failed;

  FrameResolver(
      SdpContext context, SdpScope scope, List<String> kinds, Bodies source, FrameSyntax syntax) {
    this.context = context;
    this.scope = scope;
    this.isVideo = kinds.contains("video");
    this.source = source;
    this.syntax = syntax;
  }

  private static Expr of(Operator operator, Expr left, Expr right) {
    return new Expr.Binary(operator, left, right);
  }

  Schema schema() {
    return context.program().schema();
  }

  FrameScope names() {
    return new FrameScope(Map.of(), scope);
  }

  boolean ofUnits() {
    return syntax.ofUnits();
  }

  UnitHeader header() {
    return header;
  }

  Expr ticks() {
    return ticks;
  }

  @Nullable Picture picture() {
    return picture;
  }

  Optional<Line> line(String keyword) {
    return Optional.ofNullable(lines.get(keyword));
  }

  /** The payload's bodies, with their plans. After an error, they have none. */
  List<Body> bodies() {
    bodies = source.bodies();
    try {
      if (syntax.damaged() || bodies.size() < source.lines().size()) {
        throw Refusal.silent();
      }
      readLines();
      return bodies.stream().map(body -> body.withFrames(plan(body))).toList();
    } catch (Refusal refusal) {
      refusal.reportTo(context.diagnostics());
      failed = true;
      return bodies;
    }
  }

  private void readLines() {
    if (bodies.isEmpty() || source.unitLine().isPresent()) {
      throw refusal(
          syntax.keyword(),
          bodies.isEmpty()
              ? "a frame block names fields of the body, and this payload has no body"
              : "a payload has a unit line or a frame block, not both");
    }
    for (Line line : syntax.lines()) {
      if (!CARRIERS.contains(line.keyword().text())
          && lines.put(line.keyword().text(), line) != null) {
        throw new Refusal(
            Code.BAD_CLAUSE, line.keyword().span(), line.keyword() + " is given twice");
      }
    }
    condition =
        syntax.condition() == null
            ? Expr.TRUE
            : names().resolve(syntax.condition(), Shape.Scalar.BOOL);
    header =
        line("header")
            .map(Line::name)
            .map(name -> UnitHeader.of(schema(), context.struct(name), name))
            .orElse(header);
    ticks =
        line("lasts")
            .map(l -> Bodies.ticks(scope, l.operand(), Objects.requireNonNull(l.name())))
            .orElse(ZERO);
    List<Expr> group = numbers("step");
    List<Expr> size = numbers("picture");
    step = group.isEmpty() ? ZERO : group.get(0);
    if (ofUnits() && !ticks.equals(ZERO)) {
      throw refusal(
          syntax.keyword(),
          "the units of a frame share its time, so a frame of units has no lasts line");
    } else if (size.isEmpty() == (group.size() == 3)) {
      throw refusal(
          syntax.keyword(),
          "a picture line and a line such as step 4 covers 2 by 1; need each other");
    } else if (!size.isEmpty()) {
      picture = new Picture(size.get(0), size.get(1), step, group.get(1), group.get(2));
    }
    if (syntax.lines().stream()
        .noneMatch(line -> line.is("whole") || line.is("several") || line.is("piece"))) {
      throw new Refusal(
          Code.CANNOT_RECEIVE,
          syntax.keyword().span(),
          "nothing says where a packet has the frame's bytes",
          "add a whole, several or piece line");
    }
  }

  private List<Expr> numbers(String keyword) {
    List<Expr> numbers = new ArrayList<>();
    for (ExpressionSyntax operand : line(keyword).map(Line::operands).orElse(List.of())) {
      Expr number = names().resolve(operand, Shape.Scalar.INT);
      if (number instanceof Expr.Literal) {
        SdpContext.number(operand, "a size", 1, Integer.MAX_VALUE);
      }
      numbers.add(number);
    }
    return numbers;
  }

  private static Refusal refusal(Name at, String why) {
    return new Refusal(Code.BAD_FRAME, at.span(), why);
  }

  private @Nullable FramePlan plan(Body body) {
    List<Carrier> carriers = new ArrayList<>();
    for (Line line : syntax.lines()) {
      Carrier carrier = CARRIERS.contains(line.keyword().text()) ? carrier(line, body) : null;
      if (carrier != null) {
        if (carriers.stream()
            .anyMatch(
                earlier ->
                    earlier.struct().equals(carrier.struct())
                        && List.of(Expr.TRUE, carrier.applies()).contains(earlier.applies()))) {
          throw new Refusal(
              Code.CANNOT_RECEIVE,
              line.keyword().span(),
              "a receiver cannot tell these packets from those of an earlier line",
              "use members of a union, or fields that have an if; a piece line alone also carries whole units");
        }
        carriers.add(carrier);
      }
    }
    if (carriers.isEmpty()) {
      return null;
    } else if (carriers.stream().allMatch(carrier -> carrier.sentIf().equals(Expr.FALSE))) {
      throw new Refusal(
          Code.CANNOT_SEND, syntax.keyword().span(), "no line of this block is ever sent");
    }
    return new FramePlan(
        condition,
        traits(carriers),
        header.bytes(),
        ticks,
        step,
        picture == null ? ZERO : picture.rowBytes(),
        picture == null ? ZERO : picture.bytes(),
        picture == null ? Map.of() : picture.constants(),
        header.definitions(),
        List.copyOf(carriers));
  }

  private Map<Trait, Expr> traits(List<Carrier> carriers) {
    Map<Trait, Expr> traits = new EnumMap<>(Trait.class);
    Map<Trait, Boolean> fixed = new EnumMap<>(Trait.class);
    fixed.put(Trait.UNITS, ofUnits());
    fixed.put(Trait.KEYS, lines.containsKey("key if"));
    fixed.put(Trait.BEGINNINGS, lines.containsKey("begins if"));
    fixed.put(Trait.MARKER_ENDS, ofUnits());
    // From the last to the first, so that the first piece line has the last word.
    for (int i = carriers.size() - 1; i >= 0; i--) {
      Carrier carrier = carriers.get(i);
      FramePlan.Reading reading = carrier.reading();
      Packing packing = carrier.packing();
      if (packing == Packing.PIECE) {
        fixed.put(
            Trait.MARKER_ENDS,
            ofUnits()
                || isVideo
                || reading.last().descendants().anyMatch(FramePlan.MARKER::equals));
        fixed.put(Trait.FIRST_FLAGS, !reading.first().equals(Expr.FALSE));
        fixed.put(Trait.LAST_FLAGS, !reading.last().equals(Expr.FALSE));
        fixed.put(Trait.POSITIONS, !reading.position().equals(ZERO));
        fixed.merge(Trait.PLAIN_PIECES, isPlain(carrier), Boolean::logicalAnd);
        fixed.put(Trait.PIECE_LISTS, FramePlan.isInList(carrier.data()));
      }
      if (packing != null && !carrier.sentIf().equals(Expr.FALSE)) {
        Trait sends =
            switch (packing) {
              case WHOLE -> Trait.SENDS_WHOLE;
              case SEVERAL -> Trait.SENDS_SEVERAL;
              case PIECE -> Trait.SENDS_PIECES;
            };
        traits.merge(sends, carrier.sentIf(), (one, other) -> of(Operator.OR, one, other));
      }
    }
    fixed.forEach((trait, holds) -> traits.put(trait, Folding.truth(holds)));
    traits.values().removeIf(Expr.FALSE::equals);
    return traits;
  }

  private boolean isPlain(Carrier carrier) {
    Struct struct = schema().struct(carrier.struct());
    Field last = struct.fields().get(struct.fields().size() - 1);
    FramePlan.Reading reading = carrier.reading();
    List<Expr> reads = new ArrayList<>(List.of(reading.skip()));
    struct.lets().forEach(let -> reads.add(let.value()));
    struct.rules().forEach(rule -> reads.add(rule.condition()));
    carrier
        .assignments()
        .forEach(assignment -> reads.addAll(List.of(assignment.value(), assignment.guard())));
    struct.fields().stream()
        .filter(field -> field.role() instanceof Role.Derived)
        .forEach(field -> reads.add(((Role.Derived) field.role()).formula()));
    return carrier.data().equals(FieldPath.of(last.name()))
        && last.runsToEndItself()
        && schema().layout(struct).sizeField().isEmpty()
        && !reading.first().equals(Expr.FALSE)
        && reading.position().equals(ZERO)
        && reads.stream()
            .flatMap(Expr::descendants)
            .noneMatch(part -> variesByPiece(part, last.name()));
  }

  private static boolean variesByPiece(Expr expr, String data) {
    return expr instanceof Expr.Argument argument
        ? argument.name().matches("position|sequence")
        : expr instanceof Expr.Read read
            && List.of(data, FramePlan.PACKET).contains(read.path().first().name());
  }

  /** A line for one body; null if it names a struct of another. */
  private @Nullable Carrier carrier(Line line, Body body) {
    Struct root = schema().struct(body.struct());
    List<Step> path =
        line.is("skip")
            ? FieldPath.of(Objects.requireNonNull(line.name()).text()).steps()
            : path(line.operand());
    String name = path.get(0).name();
    Struct struct =
        structsOf(body).filter(s -> s.name().name().equals(name)).findFirst().orElse(null);
    if (struct != null) {
      path = path.subList(1, path.size());
    } else if (bodies.stream()
        .flatMap(this::structsOf)
        .anyMatch(s -> s.name().name().equals(name))) {
      return null;
    } else if (line.is("skip")
        || root.isUnion()
        || (root.field(name).isEmpty() && Character.isUpperCase(name.charAt(0)))) {
      throw new Refusal(
          Code.UNKNOWN_NAME,
          line.keyword().span(),
          name + " is not the body's struct, or a member of its union",
          Spelling.suggest(name, structsOf(body).map(s -> s.name().name()).toList()));
    } else {
      struct = root;
    }
    Expr selected = root.isUnion() ? selected(root, struct, body.arguments()) : Expr.TRUE;
    if (!line.is("skip")) {
      return new CarrierResolver(this, line, struct, body.arguments(), path).resolve(selected);
    }
    Expr no = Expr.FALSE;
    FramePlan.Reading nothing =
        new FramePlan.Reading(no, ZERO, no, no, ZERO, ZERO, ZERO, no, no, no);
    return new Carrier(
        null,
        struct.name(),
        selected,
        Expr.TRUE,
        ZERO,
        new FieldPath(path),
        true,
        nothing,
        no,
        List.of());
  }

  private Stream<Struct> structsOf(Body body) {
    Struct struct = schema().struct(body.struct());
    return struct.isUnion()
        ? schema().membersOf(body.struct()).stream()
            .filter(s -> !context.program().flawed().contains(s.name()))
        : Stream.of(struct);
  }

  private static List<Step> path(ExpressionSyntax syntax) {
    if (syntax instanceof ExpressionSyntax.Reference reference) {
      return FieldPath.of(reference.name()).steps();
    } else if (syntax instanceof ExpressionSyntax.Dot dot) {
      return FrameScope.join(path(dot.target()), FieldPath.of(dot.name().text())).steps();
    } else if (syntax instanceof ExpressionSyntax.Subscript element
        && element.index().span().text().equals("index")) {
      List<Step> list = path(element.list());
      if (!FramePlan.isInList(new FieldPath(list))) {
        Step step = new Step(list.get(list.size() - 1).name(), List.of(FramePlan.INDEX));
        return FrameScope.join(SentFields.parent(list), new FieldPath(List.of(step))).steps();
      }
    }
    throw new Refusal(
        Code.BAD_FRAME,
        syntax.span(),
        "this is not the path of a field",
        "write it like data, Fragment.data or units[index].data, with one [index] at most");
  }

  private static Expr selected(Struct union, Struct member, List<Expr> arguments) {
    List<Expr> tests = new ArrayList<>();
    for (Membership.Selector selector : Objects.requireNonNull(member.membership()).selectors()) {
      Parameter parameter = union.parameter(selector.name()).orElse(null);
      Expr value =
          parameter != null
              ? arguments.get(union.parameters().indexOf(parameter))
              : new Expr.Read(
                  FrameScope.packet(FieldPath.of(selector.name())),
                  union.field(selector.name()).orElseThrow().type() instanceof Type.Bool);
      tests.add(
          new Expr.InRanges(
              value.isBool() ? new Expr.Choice(value, ONE, ZERO) : value, selector.values()));
    }
    return tests.stream().reduce((one, other) -> of(Operator.AND, one, other)).orElseThrow();
  }

  @Nullable FrameDeclaration declaration(Doc owner) {
    List<FrameDeclaration.Exchange> examples =
        context.each(syntax.examples(), FrameResolver::example);
    return failed || examples.size() < syntax.examples().size()
        ? null
        : new FrameDeclaration(
            ofUnits(),
            condition,
            syntax.lines().stream()
                .map(line -> new FrameDeclaration.Line(line.text(), line.doc()))
                .toList(),
            examples,
            Docs.of(syntax.preamble(), owner, context.diagnostics()));
  }

  private static FrameDeclaration.Exchange example(FrameSyntax.PacketExample example) {
    List<Sample> packets = new ArrayList<>();
    List<Sample> frames = new ArrayList<>();
    boolean isSent = !example.received();
    for (FrameSyntax.ExampleLine line : example.lines()) {
      String hex = line.hex().replaceAll("\\s", "");
      if (hex.length() % 2 != 0 || !hex.chars().allMatch(HexFormat::isHexDigit)) {
        throw new Refusal(
            Code.BAD_EXAMPLE, line.keyword().span(), "these bytes are not pairs of hex digits");
      }
      List<String> flags =
          line.keyword().text().equals("lost")
              ? List.of("lost")
              : line.flags().stream().sorted().toList();
      isSent &= !flags.contains("lost") && !flags.contains("damaged");
      (line.keyword().text().equals("frame") ? frames : packets)
          .add(new Sample(Bytes.of(HexFormat.of().parseHex(hex)), line.timestamp(), flags));
    }
    return new FrameDeclaration.Exchange(example.fmtp(), packets, frames, isSent);
  }

  void runExamples(PayloadDeclaration payload) {
    FrameDeclaration frame = payload.frame();
    for (int i = 0; frame != null && i < frame.examples().size(); i++) {
      String failure = FrameExamples.failure(schema(), payload, frame.examples().get(i));
      if (failure != null) {
        context.diagnostics().report(Code.EXAMPLE_FAILS, syntax.examples().get(i).span(), failure);
      }
    }
  }
}
