package dev.rtpgen.generator.agreement;

import dev.rtpgen.core.DecodeException;
import dev.rtpgen.core.Settings;
import dev.rtpgen.core.spi.MemberProvider;
import dev.rtpgen.dsl.interpret.Interpreter;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Parameter;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Rule;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.model.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Runs random values, random bytes and damaged valid bytes through one struct. */
final class Trial {
  private static final int ARGUMENT_SETS = 3;
  private static final int ROUNDS = 10;
  private static final int REPAIRS = 8;

  private final Schema schema;
  private final Struct struct;
  private final ClassLoader loader;
  private final Tally tally;
  private final Dice dice;
  private final RandomBytes bytes;
  private final RandomValues values;
  private Comparison comparison;
  private InPlaceEdits edits;

  Trial(long seed, Schema schema, Struct struct, ClassLoader loader, Tally tally) {
    this.schema = schema;
    this.struct = struct;
    this.loader = loader;
    this.tally = tally;
    this.dice = new Dice(seed * 31 + struct.name().name().hashCode());
    this.bytes = new RandomBytes(dice);
    this.values = new RandomValues(dice, schema);
  }

  /** The first disagreement or crash. */
  Optional<AssertionError> run() throws ReflectiveOperationException {
    long decoded = tally.count("decoded");
    long encoded = tally.count("encoded");
    for (int set = 0; set < ARGUMENT_SETS; set++) {
      Map<String, Long> arguments = prepare();
      try {
        edits.blank();
        for (int round = 0; round < ROUNDS; round++) {
          fromValue(values.of(struct));
          fromBytes();
        }
      } catch (AssertionError | RuntimeException | StackOverflowError e) {
        String place = struct.name() + " " + arguments + ", " + comparison.input();
        return Optional.of(new AssertionError(place + "\n" + e, e));
      }
    }
    tally.add("structs");
    if (tally.count("decoded") > decoded && tally.count("encoded") > encoded) {
      tally.add("structs decoded and encoded");
      tally.addConstructs(struct);
    }
    return Optional.empty();
  }

  private Map<String, Long> prepare() throws ReflectiveOperationException {
    Map<String, Long> arguments = new HashMap<>();
    for (Parameter parameter : struct.parameters()) {
      long wild = dice.number(-1, 8, 1L << 32, Long.MAX_VALUE, Long.MIN_VALUE);
      long number = dice.percent(85) ? dice.number(0, 1, 1, 2, 2, 3) : wild;
      arguments.put(parameter.name(), parameter.isBool() ? dice.below(2) : number);
    }
    Settings settings = Settings.defaults();
    for (Struct member : schema.structs()) {
      if (member.membership() != null) {
        Class<?> provider = loader.loadClass(member.name().packageName() + ".UnionMembers");
        settings = settings.withMembers((MemberProvider) provider.getConstructor().newInstance());
      }
      if (member.fields().stream().anyMatch(field -> field.role() instanceof Role.Setting)) {
        long number = dice.number(1, 5);
        settings = settings.with("second", number);
        arguments.put("second", number);
      }
    }
    Interpreter interpreter = Interpreter.of(schema, struct, arguments);
    GeneratedCodec generated = new GeneratedCodec(dice, loader, struct, settings, arguments);
    Records records = new Records(schema, loader);
    comparison = new Comparison(struct, interpreter, generated, records, tally);
    edits = new InPlaceEdits(dice, struct, interpreter, generated.view, records, tally);
    return arguments;
  }

  private void fromBytes() throws ReflectiveOperationException {
    byte[] input = bytes.fresh();
    for (int attempt = 0; attempt < REPAIRS; attempt++) {
      try {
        Value.Fields value = comparison.decode(input);
        edits.run(input);
        fromValue(value);
        comparison.encode(values.changed(struct, value));
        return;
      } catch (DecodeException e) {
        input = bytes.repaired(input, e);
      }
    }
  }

  private void fromValue(Value.Fields start) throws ReflectiveOperationException {
    Value.Fields value = start;
    byte[] valid = comparison.encode(value);
    for (int attempt = 0; valid == null && attempt < REPAIRS; attempt++) {
      value = values.changed(struct, value);
      valid = comparison.encode(value);
    }
    if (valid != null) {
      // An Unknown is written raw, so may come back as a member. What a rule derives is replaced.
      if (hasPaddingAfterOpenEnd(struct)
          || struct.rules().stream().anyMatch(Rule::derives)
          || value.toString().contains("member=Unknown")) {
        decodeOrFail(valid);
      } else {
        comparison.readBack(value, valid);
      }
      comparison.encode(values.changed(struct, value));
      for (int i = 0; i < 3; i++) {
        decodeOrFail(bytes.mutated(valid));
      }
    }
  }

  /** Such padding is read as part of the field before it, so the value does not come back. */
  private boolean hasPaddingAfterOpenEnd(Struct outer) {
    List<Field> fields = outer.fields();
    boolean padded = fields.stream().anyMatch(field -> field.type() instanceof Type.Align);
    boolean open = schema.layout(outer).runsToEnd() || schema.layout(outer).sizeField().isPresent();
    List<Struct> inside = new ArrayList<>(schema.membersOf(outer.name()));
    for (Field field : fields) {
      Type type = field.type() instanceof Type.ListOf list ? list.element() : field.type();
      if (type instanceof Type.Nested nested) {
        inside.add(schema.struct(nested.name()));
      }
    }
    return (padded && open) || inside.stream().anyMatch(this::hasPaddingAfterOpenEnd);
  }

  private void decodeOrFail(byte[] input) throws ReflectiveOperationException {
    try {
      comparison.decode(input);
    } catch (DecodeException e) {
      tally.add("unframed after encoding");
    }
  }
}
