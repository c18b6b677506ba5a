package dev.rtpgen.dsl.check.sdp;

import dev.rtpgen.core.Bytes;
import dev.rtpgen.dsl.check.expression.ValueType;
import dev.rtpgen.dsl.check.resolve.Docs;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.interpret.sdp.FrameExamples;
import dev.rtpgen.dsl.model.Doc;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Schema;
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
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Resolves the {@code frame} block of a payload into a plan for each of its bodies. */
final class FrameResolver {
  private static final Expr ZERO = new Expr.Literal(0);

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
      if (!FrameLines.KEYWORDS.contains(line.keyword().text())
          && lines.put(line.keyword().text(), line) != null) {
        throw new Refusal(
            Code.BAD_CLAUSE, line.keyword().span(), line.keyword() + " is given twice");
      }
    }
    condition =
        syntax.condition() == null
            ? Expr.TRUE
            : names().resolve(syntax.condition(), ValueType.Scalar.BOOL);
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
      Expr number = names().resolve(operand, ValueType.Scalar.INT);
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
    List<Carrier> carriers = new FrameLines(context, this, bodies).carriers(syntax.lines(), body);
    if (carriers.isEmpty()) {
      return null;
    } else if (carriers.stream().allMatch(carrier -> carrier.sentIf().equals(Expr.FALSE))) {
      throw new Refusal(
          Code.CANNOT_SEND, syntax.keyword().span(), "no line of this block is ever sent");
    }
    return new FramePlan(
        condition,
        FrameTraits.of(this, isVideo, carriers),
        header.bytes(),
        ticks,
        step,
        picture == null ? ZERO : picture.rowBytes(),
        picture == null ? ZERO : picture.bytes(),
        picture == null ? Map.of() : picture.constants(),
        header.definitions(),
        List.copyOf(carriers));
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
