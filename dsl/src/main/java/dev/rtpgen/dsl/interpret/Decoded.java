package dev.rtpgen.dsl.interpret;

import dev.rtpgen.core.Violation;
import dev.rtpgen.core.spi.Messages;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Value;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Bytes that could be framed. Each method works its answer out when it is called. */
public final class Decoded {
  private final Environment environment;
  private final byte[] bytes;
  private final Instance root;
  private final ValueReader values;

  Decoded(Environment environment, byte[] bytes, Instance root) {
    this.environment = environment;
    this.bytes = bytes;
    this.root = root;
    this.values = new ValueReader(environment.schema, bytes);
  }

  /** The stored fields. */
  public Value.Fields value() {
    return values.of(root);
  }

  /** Every violation, including a warning for bytes after the struct's end. */
  public List<Violation> violations() {
    return Validator.ofWhole(environment, bytes, root);
  }

  /** The bytes that the struct takes. */
  public int size() {
    return (int) root.sizeInBytes();
  }

  /** An expression of the struct, over these bytes. Booleans are 0 and 1. */
  public long evaluate(Expr expr) {
    return root.evaluator.value(expr);
  }

  /** Where each field lies. */
  public Node tree() {
    return node(root, null, root.end - root.start);
  }

  Instance root() {
    return root;
  }

  Value valueOf(FramedField framed) {
    return values.of(framed);
  }

  private Node node(Instance instance, @Nullable Field field, long bits) {
    Instance shown = instance.member == null ? instance : instance.member;
    List<Node> children = new ArrayList<>();
    for (FramedField framed : shown.fields) {
      if (framed.state != FramedField.State.NOT_ON_WIRE) {
        children.add(node(framed, framed.pathIn(shown)));
      }
    }
    Value value = values.of(instance);
    return new Node(instance.path, field, shown.struct(), instance.start, bits, value, children);
  }

  private Node node(FramedField framed, String path) {
    if (framed.nested != null) {
      return node(framed.nested, framed.field, framed.bits());
    }
    List<Node> children =
        framed.elements.stream().map(e -> node(e, Messages.path(path, e.index, ""))).toList();
    Value value = values.of(framed);
    return new Node(path, framed.field, null, framed.start, framed.bits(), value, children);
  }
}
