package dev.rtpgen.dsl.interpret;

import dev.rtpgen.core.DecodeException;
import dev.rtpgen.dsl.model.Struct;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A struct found in bytes. {@link Framer} fills it in; places are bits from the first byte. */
final class Instance implements Scope {
  final String path;
  final Map<String, Long> arguments;
  final long start;
  final Evaluator evaluator = new Evaluator(this);

  /** One for each field, in wire order, also for those that are not on the wire. */
  final List<FramedField> fields;

  /** It is cut off, and can be named, before the fields that precede it are framed. */
  @Nullable FramedField trailer;

  long end;
  long surplusStart;
  long surplusBytes;

  /** For a union, the member that claims it. */
  @Nullable Instance member;

  /** Why that member could not be framed, with a path that starts inside it. */
  @Nullable DecodeException memberFailure;

  private final byte[] bytes;
  private final Struct struct;

  Instance(byte[] bytes, Struct struct, Map<String, Long> arguments, String path, long start) {
    this.bytes = bytes;
    this.struct = struct;
    this.arguments = arguments;
    this.path = path;
    this.start = start;
    this.fields = new ArrayList<>(struct.fields().size());
  }

  @Override
  public Struct struct() {
    return struct;
  }

  @Override
  public long argument(String name) {
    return Objects.requireNonNull(arguments.get(name), name);
  }

  @Override
  public @Nullable FramedField field(String name) {
    // A map in each instance would double the memory that a long list of small structs takes.
    for (int i = 0; i < fields.size(); i++) {
      if (isCalled(fields.get(i), name)) {
        return fields.get(i);
      }
    }
    return trailer != null && isCalled(trailer, name) ? trailer : null;
  }

  private static boolean isCalled(FramedField framed, String name) {
    return framed.field.isNamed() && framed.field.name().equals(name);
  }

  @Override
  public int byteOf(String name, long index) {
    FramedField string = field(name);
    return string == null || index < 0 || index >= string.sizeInBytes()
        ? 0
        : Byte.toUnsignedInt(bytes[(int) (string.start / 8 + index)]);
  }

  @Override
  public long sizeInBytes() {
    return (end - start + 7) / 8;
  }
}
