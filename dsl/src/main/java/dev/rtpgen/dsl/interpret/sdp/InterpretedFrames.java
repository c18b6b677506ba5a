package dev.rtpgen.dsl.interpret.sdp;

import dev.rtpgen.core.DecodeException;
import dev.rtpgen.core.EncodeException;
import dev.rtpgen.core.frames.FrameCodec;
import dev.rtpgen.core.frames.Piece;
import dev.rtpgen.dsl.interpret.Decoded;
import dev.rtpgen.dsl.interpret.Interpreter;
import dev.rtpgen.dsl.interpret.Node;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.FieldPath.Step;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.dsl.model.Value;
import dev.rtpgen.dsl.model.sdp.FramePlan;
import dev.rtpgen.dsl.model.sdp.FramePlan.Assignment;
import dev.rtpgen.dsl.model.sdp.FramePlan.Carrier;
import dev.rtpgen.dsl.model.sdp.PayloadDeclaration;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows a {@link FramePlan} through the interpreter. */
final class InterpretedFrames extends FrameCodec {
  private final Schema schema;
  private final TypeRef body;
  private final FramePlan plan;
  private final Map<String, Long> arguments = new HashMap<>();
  private final Map<TypeRef, Interpreter> interpreters = new HashMap<>();
  private final TextEvaluator evaluator;

  // What expressions read: the packet, and the piece in hand with its place in the packet.
  private @Nullable Decoded packet;
  private @Nullable Piece piece;
  private int index;
  private int count;

  InterpretedFrames(
      Schema schema,
      PayloadDeclaration payload,
      TextRecord parameters,
      PayloadDeclaration.Body body,
      FramePlan plan,
      boolean marker) {
    this.schema = schema;
    this.body = body.struct();
    this.plan = plan;
    this.evaluator =
        new TextEvaluator(payload, parameters) {
          @Override
          long value(Expr expr) {
            Long own = ownValue(expr);
            return own == null ? super.value(expr) : own;
          }
        };
    evaluator.marker = marker;
    for (int i = 0; i < body.arguments().size(); i++) {
      arguments.put(
          schema.struct(body.struct()).parameters().get(i).name(),
          evaluator.value(body.arguments().get(i)));
    }
  }

  private @Nullable Long ownValue(Expr expr) {
    if (expr instanceof Expr.Argument argument) {
      Expr meant =
          plan.constants().getOrDefault(argument.name(), plan.headerFields().get(argument.name()));
      return meant != null
          ? Long.valueOf(evaluator.value(meant))
          : switch (argument.name()) {
            case "index" -> Long.valueOf(index);
            case "count" -> Long.valueOf(count);
            case "sequence" -> Long.valueOf(sequence);
            case "number" -> Long.valueOf(number);
            case "pieceCount" -> Long.valueOf(pieceCount);
            case "rate", "channels", "marker" -> null;
            default -> Long.valueOf(ofPiece(argument.name(), Objects.requireNonNull(piece)));
          };
    } else if (!FramePlan.readsPacket(expr)) {
      return null;
    }
    FieldPath full = expr.readPath().orElseThrow();
    if (full.steps().size() == 1) {
      return (long)
          Objects.requireNonNull(piece).data(evaluator.value(full.first().indices().get(0)));
    }
    List<Step> steps = new ArrayList<>();
    for (Step step : FramePlan.inPacket(full).steps()) {
      steps.add(
          new Step(
              step.name(),
              step.indices().stream()
                  .<Expr>map(i -> new Expr.Literal(evaluator.value(i)))
                  .toList()));
    }
    FieldPath path = new FieldPath(steps);
    return Objects.requireNonNull(packet)
        .evaluate(
            expr instanceof Expr.CountOf
                ? new Expr.CountOf(path)
                : expr instanceof Expr.Present
                    ? new Expr.Present(path)
                    : new Expr.Read(path, expr.isBool()));
  }

  private static long ofPiece(String accessor, Piece piece) {
    return switch (accessor) {
      case "header" -> piece.header();
      case "length" -> piece.length();
      case "position" -> piece.position();
      case "total" -> piece.total();
      case "time" -> piece.time();
      case "isFirst" -> TextEvaluator.bit(piece.isFirst());
      case "isLast" -> TextEvaluator.bit(piece.isLast());
      case "isKey" -> TextEvaluator.bit(piece.isKey());
      default -> throw new IllegalArgumentException(accessor);
    };
  }

  private boolean holds(Expr condition) {
    return evaluator.value(condition) != 0;
  }

  /** The body or one of its members, or with no parameters a struct that is a unit. */
  private Interpreter interpreter(TypeRef name) {
    Struct struct = schema.struct(name);
    return interpreters.computeIfAbsent(
        name,
        key ->
            Interpreter.of(schema, struct, struct.parameters().isEmpty() ? Map.of() : arguments));
  }

  @Override
  protected boolean read(ByteBuffer payload, int offset, int length) {
    byte[] bytes = new byte[length];
    payload.get(offset, bytes);
    try {
      Decoded whole = interpreter(body).decode(bytes);
      boolean found = false;
      for (Carrier carrier : plan.carriers()) {
        packet = whole;
        if (holds(carrier.selected())) {
          Decoded own =
              carrier.struct().equals(body) ? whole : interpreter(carrier.struct()).decode(bytes);
          packet = own;
          if (!hasNoError(own.violations())) {
            return false;
          } else if (holds(carrier.applies())) {
            addPieces(carrier, own, payload, offset, length);
            found = true;
          }
        }
      }
      return found;
    } catch (DecodeException unframed) {
      return refuse(unframed);
    }
  }

  private void addPieces(Carrier carrier, Decoded own, ByteBuffer payload, int offset, int length) {
    FramePlan.Reading reading = carrier.reading();
    Node tree = carrier.data().steps().isEmpty() ? null : own.tree();
    long pieces = evaluator.value(carrier.count());
    for (index = 0; index < pieces; index++) {
      Node data = tree == null ? null : find(tree, carrier.data());
      Piece added;
      if (tree == null) {
        added = addUnit(payload, offset, length);
      } else if (data == null) {
        continue;
      } else if (carrier.holdsHeader()) {
        added = addUnit(payload, offset + (int) (data.bitOffset() / 8), (int) (data.bits() / 8));
      } else {
        byte[] bytes = HexFormat.of().parseHex(((Value.Text) data.value()).value());
        added = add(ByteBuffer.wrap(bytes), 0, bytes.length, evaluator.value(reading.header()));
      }
      piece = added;
      place(
          added,
          holds(reading.first()),
          holds(reading.last()),
          evaluator.value(reading.position()),
          evaluator.value(reading.total()),
          evaluator.value(reading.time()));
      classify(
          added,
          holds(reading.key()),
          holds(reading.begins()),
          holds(reading.leads()),
          holds(reading.skip()));
    }
  }

  private @Nullable Node find(Node root, FieldPath path) {
    Node node = root;
    for (Step step : path.steps()) {
      node =
          node.children().stream()
              .filter(
                  child ->
                      child.field() != null
                          && child.field().isNamed()
                          && child.field().name().equals(step.name()))
              .findFirst()
              .orElse(null);
      if (node == null) {
        return null;
      }
      node = step.indices().isEmpty() ? node : node.children().get(index);
    }
    return node;
  }

  @Override
  protected int write(Packing packing, int count, ByteBuffer target, int room) {
    Carrier carrier =
        plan.carriers().stream()
            .filter(c -> c.packing() == packing && holds(c.sentIf()))
            .findFirst()
            .orElseThrow();
    if (carrier.data().steps().isEmpty()) {
      return emitUnit(target, room);
    }
    this.count = count;
    take(0);
    Interpreter interpreter = interpreter(carrier.struct());
    byte[] bytes = interpreter.encode(fields(carrier, schema.struct(carrier.struct()), List.of()));
    if (bytes.length <= room) {
      // Encoding a unit's value has lost its reserved bits, which must travel as they are.
      Node tree = carrier.holdsHeader() ? interpreter.decode(bytes).tree() : null;
      target.put(target.position(), bytes);
      for (int i = 0; tree != null && i < count; i++) {
        take(i);
        target.put(
            target.position()
                + (int) (Objects.requireNonNull(find(tree, carrier.data())).bitOffset() / 8),
            data(plan.headerBytes()));
      }
    }
    return bytes.length;
  }

  private void take(int position) {
    index = position;
    piece = piece(position);
  }

  private byte[] data(int headerBytes) {
    Piece current = Objects.requireNonNull(piece);
    byte[] bytes = new byte[headerBytes + current.length()];
    current.buffer().get(current.offset() - headerBytes, bytes);
    return bytes;
  }

  /** The value of a struct, with zeros where nothing is given, as in a writer that was reset. */
  private Value fields(Carrier carrier, Struct struct, List<String> prefix) {
    Map<String, Value> values = new LinkedHashMap<>();
    for (Field field : struct.storedFields()) {
      List<String> path = Stream.concat(prefix.stream(), Stream.of(field.name())).toList();
      boolean isRaised =
          struct.fields().stream().anyMatch(other -> struct.flagsRaisedBy(other).contains(field));
      if (isGiven(carrier, path) || !(field.canBeAbsent() || isRaised)) {
        values.put(field.name(), valueOf(carrier, field.type(), path));
      }
    }
    return new Value.Fields(null, values);
  }

  private boolean isGiven(Carrier carrier, List<String> path) {
    return leadsTo(path, carrier.data())
        || carrier.assignments().stream()
            .anyMatch(a -> leadsTo(path, a.field()) && holds(a.guard()));
  }

  private static boolean leadsTo(List<String> path, FieldPath field) {
    return field.steps().stream().limit(path.size()).map(Step::name).toList().equals(path);
  }

  private Value valueOf(Carrier carrier, Type type, List<String> path) {
    boolean isData = leadsTo(path, carrier.data()) && path.size() == carrier.data().steps().size();
    if (type instanceof Type.ListOf list) {
      List<Value> items = new ArrayList<>();
      int outer = index;
      for (int i = 0; i < count; i++) {
        take(i);
        if (isGiven(carrier, path)) {
          items.add(valueOf(carrier, list.element(), path));
        }
      }
      take(outer);
      return new Value.Items(items);
    } else if (type instanceof Type.Nested nested) {
      return isData ? unit(nested.name()) : fields(carrier, schema.struct(nested.name()), path);
    } else if (!type.isScalar()) {
      return new Value.Text(isData ? HexFormat.of().formatHex(data(0)) : "");
    }
    long value =
        carrier.assignments().stream()
            .filter(a -> leadsTo(path, a.field()))
            .mapToLong(this::valueOf)
            .sum();
    return type instanceof Type.Bool
        ? new Value.Bool(value != 0)
        : new Value.Int(BigInteger.valueOf(value));
  }

  private Value unit(TypeRef struct) {
    byte[] bytes = data(plan.headerBytes());
    try {
      Decoded unit = interpreter(struct).decode(bytes);
      if (unit.size() < bytes.length) {
        throw new EncodeException("", bytes.length + " bytes are more than one " + struct.name());
      }
      return unit.value();
    } catch (DecodeException invalid) {
      throw new EncodeException(invalid.field(), invalid.reason());
    }
  }

  private long valueOf(Assignment assignment) {
    Operator fold = assignment.fold();
    long value = evaluator.value(assignment.value());
    int outer = index;
    for (int i = 0; fold != null && i < count; i++) {
      take(i);
      value = fold.apply(value, evaluator.value(assignment.value()));
    }
    take(outer);
    return value;
  }
}
