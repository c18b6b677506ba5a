package dev.rtpgen.dsl.interpret;

import dev.rtpgen.core.Bytes;
import dev.rtpgen.core.DecodeException;
import dev.rtpgen.core.EncodeException;
import dev.rtpgen.core.Severity;
import dev.rtpgen.core.Violation;
import dev.rtpgen.core.spi.Messages;
import dev.rtpgen.dsl.model.Example;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.model.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Runs a schema's inline example. */
public final class ExampleCheck {
  private final Decoded decoded;
  private final List<String> problems = new ArrayList<>();

  private ExampleCheck(Decoded decoded) {
    this.decoded = decoded;
  }

  /** Each way in which the example does not hold. The schema must have passed its other checks. */
  public static List<String> problems(Schema schema, Struct struct, Example example) {
    Interpreter interpreter;
    try {
      interpreter = Interpreter.of(schema, struct, example.arguments());
    } catch (IllegalArgumentException e) {
      return List.of(String.valueOf(e.getMessage()));
    }
    ExampleCheck check;
    try {
      check = new ExampleCheck(interpreter.decode(example.bytes().toByteArray()));
    } catch (DecodeException e) {
      return example.worst() == Severity.ERROR && example.expected().fields().isEmpty()
          ? List.of()
          : List.of("the bytes cannot be decoded: " + e.getMessage());
    }
    check.compareVerdict(example);
    check.compare(example.expected(), check.decoded.root());
    if (check.problems.isEmpty() && example.worst() == null) {
      check.encodeBack(interpreter, example.bytes());
    }
    return List.copyOf(check.problems);
  }

  private void compareVerdict(Example example) {
    List<Violation> violations = decoded.violations();
    for (Violation violation : violations) {
      if (example.worst() == null || (example.worst() == Severity.WARNING && violation.isError())) {
        problems.add("the bytes have " + (violation.isError() ? "an " : "a ") + violation);
      }
    }
    if (example.worst() == Severity.WARNING && violations.isEmpty()) {
      problems.add("a warning is expected, but the bytes have none");
    } else if (example.worst() == Severity.ERROR
        && violations.stream().noneMatch(Violation::isError)) {
      problems.add("an error is expected, but the bytes have none");
    }
  }

  private void encodeBack(Interpreter interpreter, Bytes original) {
    try {
      Bytes encoded = Bytes.of(interpreter.encode(decoded.value()));
      if (!encoded.equals(original)) {
        problems.add("the value encodes back to " + encoded + ", not " + original);
      }
    } catch (EncodeException e) {
      problems.add("the value cannot be encoded back: " + e.getMessage());
    }
  }

  private void compare(Value.Fields expected, Instance instance) {
    Instance shown = instance.member == null ? instance : instance.member;
    boolean unknown = shown.struct().isUnion();
    String name = unknown ? Environment.UNKNOWN_MEMBER : shown.struct().name().name();
    if (expected.member() != null && !expected.member().equals(name)) {
      mismatch(instance.path, name, expected.member());
      return;
    }
    expected.fields().forEach((field, value) -> compareField(shown, field, value));
  }

  private void compareField(Instance owner, String name, Value expected) {
    FramedField framed = owner.field(name);
    if (framed == null) {
      List<String> names = owner.struct().storedFields().stream().map(f -> f.name()).toList();
      String hint = ValueBinder.hint(name, names);
      problems.add(owner.struct().name().name() + " has no field " + name + hint);
    } else {
      compare(expected, framed, framed.pathIn(owner));
    }
  }

  private void compare(Value expected, FramedField framed, String path) {
    Value actual = decoded.valueOf(framed);
    if (expected instanceof Value.Fields fields && framed.nested != null) {
      compare(fields, framed.nested);
    } else if (expected instanceof Value.Items list
        && actual instanceof Value.Items
        && list.items().size() == framed.count()) {
      for (int i = 0; i < framed.count(); i++) {
        compare(list.items().get(i), framed.element(i), Messages.path(path, i, ""));
      }
    } else if (!expected.equals(actual) && !isNumberOfConstant(expected, framed)) {
      mismatch(path, show(actual), show(expected));
    }
  }

  private static boolean isNumberOfConstant(Value expected, FramedField framed) {
    return framed.hasValue()
        && framed.type instanceof Type.Enumerated
        && expected.equals(new Value.Int(Scalars.integer(framed.type, framed.number)));
  }

  private void mismatch(String path, String actual, String expected) {
    String subject = path.isEmpty() ? "the value" : path;
    problems.add(subject + " is " + actual + ", but the example says " + expected);
  }

  /** A value in a few words. */
  static String show(Value value) {
    if (value instanceof Value.Bool bool) {
      return Boolean.toString(bool.value());
    } else if (value instanceof Value.Int integer) {
      return integer.value().toString();
    } else if (value instanceof Value.Text text) {
      return '"' + text.value() + '"';
    } else if (value instanceof Value.Items list) {
      return "a list of " + list.items().size();
    }
    return value instanceof Value.Fields fields
        ? Objects.requireNonNullElse(fields.member(), "a struct")
        : "null";
  }
}
