package dev.rtpgen.dsl.interpret;

import dev.rtpgen.core.spi.Fits;
import dev.rtpgen.core.spi.Messages;
import dev.rtpgen.core.spi.Slice;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** One field of a {@link Draft}, or one element or row of a list. */
final class Entry implements Scope.Part {
  private static final byte[] NOTHING = {};

  final Draft owner;
  final Field field;
  final Type type;

  /** The list that holds this element, and the position in it; null and -1 for a field. */
  private final @Nullable Entry list;

  private final int index;

  /** What was given for a stored field; {@link ValueBinder} fills these in. */
  boolean given;

  long givenNumber;
  byte[] content = NOTHING;
  final List<Entry> elements;
  @Nullable Draft nested;

  private long bits = -1;
  private @Nullable Long derived;

  Entry(Draft owner, Field field) {
    this(owner, field, field.type(), null, -1);
  }

  private Entry(Draft owner, Field field, Type type, @Nullable Entry list, int index) {
    this.owner = owner;
    this.field = field;
    this.type = type;
    this.list = list;
    this.index = index;
    this.elements = type instanceof Type.ListOf ? new ArrayList<>(0) : List.of();
  }

  /** Not kept, since it would be larger than the rest of an element. */
  String path() {
    return list == null
        ? Messages.path(owner.path, -1, field.name())
        : Messages.path(list.path(), index, "");
  }

  Entry addElement() {
    Type element = ((Type.ListOf) type).element();
    Entry entry = new Entry(owner, field, element, this, count());
    elements.add(entry);
    return entry;
  }

  /** The nested struct, or those of a list's elements. */
  List<Draft> drafts() {
    return nested != null
        ? List.of(nested)
        : type.leaf() instanceof Type.Nested
            ? elements.stream().flatMap(element -> element.drafts().stream()).toList()
            : List.of();
  }

  Slice slice() {
    Slice slice = new Slice();
    slice.set(content, 0, content.length);
    return slice;
  }

  boolean isMeaningful() {
    return field.meaningfulCondition().map(owner.evaluator::holds).orElse(true);
  }

  /** A field without a value is still written if zero or a sentinel can stand for that. */
  boolean isOnWire() {
    if (given || field.isAlwaysOnWire()) {
      return true;
    }
    boolean hasStandIn = field.meaningful() != null || field.unavailable() != null;
    return (!field.isStored() || hasStandIn)
        && field.condition().map(owner.evaluator::holds).orElse(false);
  }

  /** The bits on the wire. Lengths come from the contents, and are checked later. */
  long bits() {
    if (bits < 0) {
      bits = isOnWire() ? measure() : 0;
    }
    return bits;
  }

  /** Whether this field would be decoded together with any bytes after its struct. */
  boolean takesTheRest() {
    if (!isOnWire()) {
      return field.presence() instanceof Field.IfBytesLeft;
    }
    boolean byContent = holdsOpenStruct() || elements.stream().anyMatch(Entry::holdsOpenStruct);
    return field.runsToEndItself() || (field.within() == null && byContent);
  }

  /** Whether it is a struct that {@linkplain Draft#takesTheRest takes the rest}. */
  boolean holdsOpenStruct() {
    return nested != null && nested.takesTheRest(((Type.Nested) type).name());
  }

  /** Whether that is so of this list, or of any inside this entry. */
  boolean hasMoreElementsThanBits() {
    return nested != null
        ? nested.hasMoreElementsThanBits()
        : count() > bits() || elements.stream().anyMatch(Entry::hasMoreElementsThanBits);
  }

  private long measure() {
    boolean packed = owner.struct().isPacked();
    if (nested != null) {
      return packed ? nested.bits() : 8 * nested.sizeInBytes();
    } else if (type instanceof Type.ListOf listType) {
      long terminator = listType.extent() instanceof Extent.Terminator ? 8 : 0;
      return elements.stream().mapToLong(Entry::bits).sum() + terminator;
    } else if (type instanceof Type.ByteString || type instanceof Type.Trailer) {
      return 8L * content.length;
    } else if (type instanceof Type.DynamicInt dynamic) {
      return Fits.width(path(), owner.evaluator.value(dynamic.bits()), !packed);
    } else if (type instanceof Type.VarInt varInt) {
      return varInt.code().bitsFor(path(), number());
    } else if (type instanceof Type.Align align) {
      return Math.floorMod(-owner.bitsBefore(this), 8L * align.bytes());
    }
    OptionalLong fixed = owner.environment.schema.fixedBits(type, owner.struct());
    if (!(type instanceof Type.BitString string)) {
      return fixed.orElseThrow();
    }
    long count = owner.evaluator.value(string.bits());
    if (fixed.isEmpty() && !packed) {
      Fits.wholeBytes(path(), count);
    }
    Fits.bits(path(), slice(), count);
    return count;
  }

  @Override
  public boolean hasValue() {
    return field.isStored() ? given : isOnWire();
  }

  /** What is written for a scalar. */
  @Override
  public long number() {
    Role role = field.role();
    if (role instanceof Role.Constant constant) {
      return constant.value();
    } else if (role instanceof Role.Reserved reserved) {
      return reserved.value();
    } else if (role instanceof Role.Setting setting) {
      return owner.environment.value(setting);
    } else if (role instanceof Role.Stored) {
      Long sentinel = field.unavailable();
      return !given && sentinel != null && isMeaningful() ? sentinel : givenNumber;
    }
    if (derived == null) {
      derived =
          owner.evaluator.value(
              role instanceof Role.Size size ? size.formula() : ((Role.Derived) role).formula());
    }
    return derived;
  }

  @Override
  public int count() {
    return elements.size();
  }

  @Override
  public Entry element(int index) {
    return elements.get(index);
  }

  @Override
  public long sizeInBytes() {
    return bits() / 8;
  }

  @Override
  public Scope inner() {
    return Objects.requireNonNull(nested);
  }
}
