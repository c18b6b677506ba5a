package dev.rtpgen.dsl.interpret;

import dev.rtpgen.core.spi.Fits;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.TypeRef;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A struct that is about to be encoded. Its sizes, arguments and derived fields are worked out when
 * they are first needed, so that their order on the wire does not matter.
 */
final class Draft implements Scope {
  final Environment environment;
  final String path;
  final Evaluator evaluator = new Evaluator(this);

  /** One for each field, in wire order. */
  final List<Entry> fields;

  private final Struct struct;
  private final ToLongFunction<String> arguments;

  Draft(Environment environment, Struct struct, ToLongFunction<String> arguments, String path) {
    this.environment = environment;
    this.struct = struct;
    this.arguments = arguments;
    this.path = path;
    this.fields = new ArrayList<>(struct.fields().size());
  }

  /** The arguments that this struct gives to a nested one, or to element {@code index}. */
  ToLongFunction<String> argumentsFor(Struct nested, List<Expr> given, int index) {
    return name -> {
      int position = nested.parameters().indexOf(nested.parameter(name).orElseThrow());
      return evaluator.atIndex(index).value(given.get(position));
    };
  }

  /** The bits before a field, or of all fields for null. */
  long bitsBefore(@Nullable Entry field) {
    return fields.stream().takeWhile(entry -> entry != field).mapToLong(Entry::bits).sum();
  }

  long bits() {
    return bitsBefore(null);
  }

  /**
   * Whether it would be decoded together with any bytes after it.
   *
   * @param declared its own type, or the union that frames it
   */
  boolean takesTheRest(TypeRef declared) {
    Struct framer = environment.schema.struct(declared);
    return environment.schema.layout(framer).runsToEnd()
        && (framer.fields().stream().anyMatch(f -> f.isAlwaysOnWire() && f.runsToEndItself())
            || (environment.schema.layout(struct).runsToEnd()
                && fields.stream().anyMatch(Entry::takesTheRest)));
  }

  boolean hasMoreElementsThanBits() {
    return fields.stream().anyMatch(Entry::hasMoreElementsThanBits);
  }

  @Override
  public Struct struct() {
    return struct;
  }

  @Override
  public long argument(String name) {
    return arguments.applyAsLong(name);
  }

  @Override
  public @Nullable Entry field(String name) {
    for (Entry entry : fields) {
      if (entry.field.isNamed() && entry.field.name().equals(name)) {
        return entry;
      }
    }
    return null;
  }

  @Override
  public int byteOf(String name, long index) {
    Entry string = field(name);
    return string == null || index < 0 || index >= string.content.length
        ? 0
        : Byte.toUnsignedInt(string.content[(int) index]);
  }

  @Override
  public long sizeInBytes() {
    return Fits.total((bits() + 7) / 8);
  }
}
