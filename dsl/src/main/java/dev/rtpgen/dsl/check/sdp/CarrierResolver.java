package dev.rtpgen.dsl.check.sdp;

import dev.rtpgen.core.frames.FrameCodec.Packing;
import dev.rtpgen.dsl.check.expression.Term;
import dev.rtpgen.dsl.check.expression.ValueType;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.diagnostic.Span;
import dev.rtpgen.dsl.diagnostic.Spelling;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.FieldPath.Step;
import dev.rtpgen.dsl.model.Layout;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.model.sdp.FramePlan;
import dev.rtpgen.dsl.syntax.ExpressionSyntax;
import dev.rtpgen.dsl.syntax.FrameSyntax.Line;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Resolves one {@code whole}, {@code several} or {@code piece} line, for both directions. */
final class CarrierResolver {
  static final Expr PIECE_COUNT = new Expr.Argument("pieceCount", false);

  private static final Expr ZERO = new Expr.Literal(0);
  private static final Expr ONE = new Expr.Literal(1);
  private static final Expr POSITION = new Expr.Argument("position", false);
  private static final Expr TOTAL = new Expr.Argument("total", false);
  private static final Term DATA =
      new Term.Place(FieldPath.of(FramePlan.PACKET), new ValueType.Opaque("bytes", true));
  private static final List<String> OF_PIECES =
      List.of("first if", "last if", "size", "at", "row", "column");

  private final FrameResolver frame;
  private final Schema schema;
  private final Line line;
  private final Packing packing;
  private final Struct struct;
  private final FieldPath data;
  private final SentFields sent;
  private final FrameScope packet;
  private final Map<String, Line> clauses = new HashMap<>();
  private final Expr sentIf;

  CarrierResolver(
      FrameResolver frame, Line line, Struct struct, List<Expr> arguments, List<Step> data) {
    this.frame = frame;
    this.schema = frame.schema();
    this.line = line;
    this.packing = Packing.valueOf(line.keyword().text().toUpperCase(Locale.ROOT));
    this.struct = struct;
    this.data = new FieldPath(data);
    this.sent = new SentFields(schema, struct, arguments);
    this.packet =
        frame
            .names()
            .and(Map.of("marker", FrameScope.term(FramePlan.MARKER)))
            .and(FrameScope.fieldsOf(schema, struct))
            .and(Map.of("index", FrameScope.term(FramePlan.INDEX)));
    for (Line clause : line.clauses()) {
      String word = clause.keyword().text();
      String key = clause.is("with") ? "with " + clause.operand().span().text() : word;
      if (!clause.is("send") && clauses.put(key, clause) != null) {
        throw new Refusal(Code.BAD_CLAUSE, clause.keyword().span(), key + " is given twice");
      } else if (packing != Packing.PIECE && OF_PIECES.contains(word)) {
        throw new Refusal(Code.BAD_CLAUSE, clause.keyword().span(), word + " is a clause of piece");
      }
    }
    Line condition = clauses.get("send if");
    this.sentIf =
        condition == null
            ? Expr.TRUE
            : frame.names().resolve(condition.operand(), ValueType.Scalar.BOOL);
  }

  FramePlan.Carrier resolve(Expr selected) {
    boolean holdsHeader = checkData();
    List<Step> steps = data.steps();
    int listed = steps.stream().takeWhile(step -> step.indices().isEmpty()).toList().size();
    Expr count = ONE;
    Expr applies = present(steps);
    if (listed < steps.size()) {
      FieldPath list =
          FrameScope.join(steps.subList(0, listed), FieldPath.of(steps.get(listed).name()));
      count = new Expr.CountOf(FrameScope.packet(list));
      applies = new Expr.Binary(Operator.GREATER, count, ZERO);
    }
    line.clauses().stream().filter(clause -> clause.is("send")).forEach(this::send);
    Expr header = holdsHeader ? ZERO : frame.header().join(this::headerField);
    clauses.forEach(
        (key, clause) -> {
          if (clause.is("with")) {
            throw new Refusal(
                Code.BAD_CLAUSE,
                clause.operand().span(),
                holdsHeader
                    ? "this data starts with the unit's header, so the header needs no with"
                    : "the unit's header has no field " + key.substring(5));
          }
        });
    Expr position = position();
    Expr total = clause("size", TOTAL).orElse(ZERO);
    Expr step = new Expr.Binary(Operator.MULTIPLY, FramePlan.INDEX, frame.ticks());
    boolean isTimed = packing == Packing.SEVERAL && !frame.ticks().equals(ZERO);
    Expr time = clause("time", new Expr.Argument("time", false)).orElse(isTimed ? step : ZERO);
    Expr atStart =
        position.equals(ZERO) ? Expr.FALSE : new Expr.Binary(Operator.EQUAL, position, ZERO);
    boolean isPiece = packing == Packing.PIECE;
    Expr first =
        clause("first if", new Expr.Argument("isFirst", true))
            .orElse(isPiece ? atStart : Expr.TRUE);
    Expr last =
        clause("last if", new Expr.Argument("isLast", true))
            .orElse(isPiece ? Expr.FALSE : Expr.TRUE);
    if (!count.equals(ONE) && last.descendants().anyMatch(FramePlan.MARKER::equals)) {
      Expr next = new Expr.Binary(Operator.ADD, FramePlan.INDEX, ONE);
      last = new Expr.Binary(Operator.AND, last, new Expr.Binary(Operator.EQUAL, next, count));
    }
    checkShape(!count.equals(ONE), first, last, !position.equals(ZERO));
    Expr key = test("key if");
    if (!sent.solve(key, new Expr.Argument("isKey", true))
        && sent.canSet(key)
        && !sentIf.equals(Expr.FALSE)) {
      throw new Refusal(
          Code.CANNOT_SEND,
          line.keyword().span(),
          "a sender cannot tell from key if what to put in the packet",
          "add a clause such as send kind = key ? 1 : 2");
    }
    Expr skip = test("skip if");
    if (isPiece && skip.descendants().anyMatch(CarrierResolver::readsData)) {
      throw cannotReceive(
          "skip if is asked of every piece, and data[i] is a byte of the unit only in the first",
          "test a field of the packet, or of the unit's header");
    }
    if (!steps.isEmpty()) {
      Expr length = new Expr.Argument("length", false);
      sent.frame(
          data,
          holdsHeader
              ? new Expr.Binary(Operator.ADD, length, new Expr.Literal(frame.header().bytes()))
              : length);
    }
    Expr present = count.equals(ONE) || listed == steps.size() - 1 ? Expr.TRUE : present(steps);
    return new FramePlan.Carrier(
        packing,
        struct.name(),
        selected,
        applies,
        count,
        data,
        holdsHeader,
        new FramePlan.Reading(
            present,
            header,
            first,
            last,
            position,
            total,
            time,
            key,
            test("begins if"),
            test("leads if"),
            skip),
        sentIf,
        sentIf.equals(Expr.FALSE) || steps.isEmpty()
            ? List.of()
            : sent.finish(data, line.keyword().span()));
  }

  private static boolean readsData(Expr expr) {
    return FramePlan.readsPacket(expr) && expr.readPath().orElseThrow().steps().size() == 1;
  }

  private Expr present(List<Step> steps) {
    for (int i = steps.size(); i > 0 && steps.get(i - 1).indices().isEmpty(); i--) {
      if (sent.fieldAt(steps.subList(0, i)).orElseThrow().canBeAbsent()) {
        return new Expr.Present(FrameScope.packet(new FieldPath(steps)));
      }
    }
    return Expr.TRUE;
  }

  /** Returns whether the data is a struct, which is then the unit, header and all. */
  private boolean checkData() {
    Span at = line.operand().span();
    Type type = new Type.Nested(struct.name(), List.of());
    for (int i = 0; i < data.steps().size(); i++) {
      Step step = data.steps().get(i);
      if (!(type instanceof Type.Nested nested)
          || (i > 0 && schema.struct(nested.name()).isUnion())) {
        throw new Refusal(
            Code.BAD_FRAME,
            at,
            data.steps().get(i - 1).name() + " is not a struct, so it has no " + step.name(),
            type instanceof Type.ListOf ? "pick its elements with [index]" : null);
      }
      Struct owner = schema.struct(nested.name());
      List<String> names = owner.storedFields().stream().map(Field::name).toList();
      if (!names.contains(step.name())) {
        throw new Refusal(
            Code.UNKNOWN_NAME,
            at,
            owner.name().name() + " has no field " + step.name(),
            Spelling.suggest(step.name(), names));
      } else if (!step.indices().isEmpty()
          && !(owner.field(step.name()).orElseThrow().type() instanceof Type.ListOf)) {
        throw new Refusal(Code.BAD_FRAME, at, step.name() + " is not a list", "leave [index] out");
      }
      type = sent.typeAt(data.steps().subList(0, i + 1));
    }
    boolean isBytes = type instanceof Type.ByteString bytes && !bytes.isText();
    if (packing == Packing.PIECE && !(isBytes && schema.fixedBits(type, struct).isEmpty())) {
      throw new Refusal(
          Code.CANNOT_SEND,
          at,
          "a piece is a bytes field of varying size, and " + at.text() + " is not one");
    } else if (type instanceof Type.Nested nested && !data.steps().isEmpty()) {
      Struct unit = schema.struct(nested.name());
      if (unit.kind() == Struct.Kind.PLAIN
          && unit.parameters().isEmpty()
          && schema.layout(unit).constantBits().isEmpty()) {
        return true;
      }
    } else if (isBytes || type instanceof Type.BitString || data.steps().isEmpty()) {
      return data.steps().isEmpty();
    }
    throw new Refusal(
        Code.BAD_FRAME,
        at,
        at.text() + " cannot hold a unit",
        type instanceof Type.ListOf
            ? "pick its elements with [index]"
            : "name a bytes or bits field, or a plain struct of varying size without parameters");
  }

  /** Refuses a line by which a receiver could not find the units, or their ends or times. */
  private void checkShape(boolean isList, Expr first, Expr last, boolean hasPosition) {
    boolean byMarker = last.descendants().anyMatch(FramePlan.MARKER::equals);
    if (packing == Packing.SEVERAL && !isList) {
      throw cannotReceive(
          "several needs a list of units", "name its elements, as in units[index].data");
    } else if (packing == Packing.WHOLE && isList) {
      throw cannotReceive("whole is one unit, and this is a list of them", "write several");
    } else if (packing == Packing.SEVERAL
        && !frame.ofUnits()
        && frame.ticks().equals(ZERO)
        && !clauses.containsKey("time")) {
      throw cannotReceive(
          "nothing gives the time of the frames after a packet's first",
          "add a lasts line or a time clause; if they are parts of one frame, write frame of units");
    } else if (packing != Packing.PIECE) {
      return;
    } else if (first.descendants().anyMatch(FramePlan.MARKER::equals)) {
      throw cannotReceive(
          "the marker bit cannot tell a unit's first piece",
          "leave first out: a new timestamp starts a frame");
    } else if (isList && !hasPosition && !frame.ofUnits()) {
      throw cannotReceive(
          "nothing says where each piece of the list belongs",
          "add at, or row and column; if each is a unit of the frame, write frame of units");
    } else if (frame.ofUnits() && (hasPosition || first.equals(Expr.FALSE))) {
      throw cannotReceive(
          "in a frame of units, only a flag can tell where a unit starts",
          "add first if ..., and leave out at, row and column");
    } else if (frame.ofUnits() && byMarker) {
      throw cannotReceive(
          "the marker bit ends the frame, so it cannot tell where each unit ends",
          "write last if with a field, or give the unit's size");
    } else if (last.equals(Expr.FALSE)
        && !clauses.containsKey("size")
        && !clauses.containsKey("row")) {
      throw cannotReceive(
          "nothing says which piece is a unit's last",
          "add last if marker, last if with a field, or size with the field that has the unit's size");
    } else if (frame.picture() != null && frame.header().bytes() > 0) {
      throw cannotReceive("a picture has only pixels, and no header", "leave the header line out");
    }
  }

  private Refusal cannotReceive(String why, String fix) {
    return new Refusal(Code.CANNOT_RECEIVE, line.keyword().span(), why, fix);
  }

  /** What a receiver reads for a clause, which a sender must make equal to a value. */
  private Optional<Expr> clause(String word, Expr value) {
    return Optional.ofNullable(clauses.get(word)).map(clause -> solved(clause.operand(), value));
  }

  private Expr solved(ExpressionSyntax syntax, Expr value) {
    Expr read = packet.resolve(syntax, FrameScope.term(value).shape());
    boolean isFixed =
        read.descendants().noneMatch(e -> FramePlan.readsPacket(e) || e.equals(FramePlan.MARKER));
    // A let cannot be solved. The packetizer reads back what it writes, and so finds a wrong send.
    boolean isTrusted =
        sent.readsLet(read)
            && (value.equals(TOTAL) || line.clauses().stream().anyMatch(c -> c.is("send")));
    if (!sent.solve(read, value) && !isTrusted && !isFixed && !sentIf.equals(Expr.FALSE)) {
      throw new Refusal(
          Code.CANNOT_SEND,
          syntax.span(),
          "a sender cannot tell from " + syntax.span().text() + " what to put in the packet",
          "name a field that is not derived, or add a clause such as send kind = first ? 1 : 0");
    }
    return read;
  }

  private Expr position() {
    Picture picture = frame.picture();
    if (picture == null
        ? clauses.containsKey("row") || clauses.containsKey("column")
        : packing == Packing.PIECE
            && !(clauses.containsKey("row") && clauses.containsKey("column"))) {
      throw cannotReceive(
          "row, column and a picture line need each other",
          "give all three, or place pieces by their byte offset with at");
    } else if (picture == null || packing != Packing.PIECE) {
      return clause("at", POSITION).orElse(ZERO);
    }
    return picture.position(
        clause("row", picture.row(POSITION)).orElseThrow(),
        clause("column", picture.column(POSITION)).orElseThrow());
  }

  /** Where the packet keeps a field of the unit's header: as {@code with} says, or by its name. */
  private Expr headerField(Layout.Placed placed) {
    String name = placed.field().name();
    Expr value = UnitHeader.value(placed);
    Line with = clauses.remove("with " + name);
    if (with != null) {
      return solved(with.operands().get(1), value);
    }
    for (List<Step> owner = data.steps(); !owner.isEmpty(); ) {
      owner = SentFields.parent(owner);
      Optional<Field> field = sent.structAt(owner).field(name);
      if (field
          .filter(f -> f.type().isScalar() && f.type() instanceof Type.Bool == value.isBool())
          .isPresent()) {
        Expr read =
            new Expr.Read(
                FrameScope.packet(FrameScope.join(owner, FieldPath.of(name))), value.isBool());
        sent.set(read, value, null);
        return read;
      }
    }
    throw cannotReceive(
        "the unit's header has "
            + name
            + ", and "
            + struct.name().name()
            + " has no such field to rebuild it from",
        "add with " + name + " = ...");
  }

  private void send(Line clause) {
    Map<String, Term> names = new LinkedHashMap<>();
    names.putAll(frame.header().terms(schema));
    for (String name :
        List.of("index", "count", "sequence", "number", "position", "total", "length")) {
      names.putIfAbsent(name, FrameScope.term(new Expr.Argument(name, false)));
    }
    names.putIfAbsent("pieces", FrameScope.term(PIECE_COUNT));
    names.putIfAbsent("data", DATA);
    Map.of("first", "isFirst", "last", "isLast", "key", "isKey", "marker", "marker")
        .forEach(
            (name, accessor) ->
                names.putIfAbsent(name, FrameScope.term(new Expr.Argument(accessor, true))));
    Expr target = packet.resolve(clause.operand(), null);
    ExpressionSyntax syntax = clause.operands().get(1);
    Operator fold = null;
    if (syntax instanceof ExpressionSyntax.Call call && call.arguments().size() == 1) {
      fold = Map.of("lowest", Operator.MIN, "highest", Operator.MAX).get(call.function().text());
      syntax = fold == null ? syntax : call.arguments().get(0);
    }
    if (!(target instanceof Expr.Read read)
        || !FramePlan.readsPacket(read)
        || sent.fieldAt(FramePlan.inPacket(read.path()).steps()).filter(Field::isStored).isEmpty()
        || data.steps().isEmpty()) {
      throw new Refusal(
          Code.CANNOT_SEND,
          clause.operand().span(),
          clause.operand().span().text() + " is not a field that a sender sets");
    }
    ValueType shape =
        FrameScope.shape(schema, sent.typeAt(FramePlan.inPacket(read.path()).steps()));
    sent.set(target, frame.names().and(names).resolve(syntax, shape), fold);
  }

  /** A test of the frame block, over this packet's fields, the unit's header and its data. */
  private Expr test(String word) {
    FrameScope scope = packet.and(frame.header().terms(schema)).and(Map.of("data", DATA));
    return frame
        .line(word)
        .map(test -> scope.resolve(test.operand(), ValueType.Scalar.BOOL))
        .orElse(Expr.FALSE);
  }
}
