package dev.rtpgen.generator.names;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Layout;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.generator.DirectMembers;
import dev.rtpgen.generator.ViewScreen;
import dev.rtpgen.generator.code.Code;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** One struct as Java sees it: its classes, its names, and where each field lies. */
public final class Shape {
  public final Context context;
  public final Struct struct;
  public final Layout layout;
  public final Names names;
  private final IdentityHashMap<Field, Place> places = new IdentityHashMap<>();
  private @Nullable Boolean usesSettings;
  private @Nullable ViewScreen screen;
  private @Nullable DirectMembers directMembers;

  /**
   * A field's bit offset from the end of the variable field before it.
   *
   * @param after that field, or null for the struct's start
   * @param runBits the bits of the run that holds the field; 0 if it is variable itself
   */
  public record Place(@Nullable Field after, long offset, long runBits, boolean fixed) {}

  public Shape(Context context, Struct struct) {
    this.context = context;
    this.struct = struct;
    this.layout = context.schema().layout(struct);
    this.names = new Names(struct);
    Field after = null;
    for (Layout.Segment segment : layout.segments()) {
      for (Layout.Placed placed : segment.run()) {
        places.put(placed.field(), new Place(after, placed.offset(), segment.bits(), true));
      }
      if (segment.variable() != null) {
        places.put(segment.variable(), new Place(after, segment.bits(), 0, false));
        after = segment.variable();
      }
    }
  }

  public ClassName valueClass() {
    return UserTypes.valueClass(struct);
  }

  /** The record that holds the struct's own fields: for a union, its {@code Unknown}. */
  public ClassName recordClass() {
    return struct.isUnion() ? valueClass().nestedClass("Unknown") : valueClass();
  }

  public ClassName viewClass() {
    return JavaTypes.classOf(struct.name(), "View");
  }

  public ClassName writerClass() {
    return JavaTypes.classOf(struct.name(), "Writer");
  }

  public boolean packed() {
    return struct.isPacked();
  }

  /** Positions count bits in a packed struct, and bytes elsewhere. */
  public long units(long bits) {
    return packed() ? bits : bits / 8;
  }

  public TypeName positionType() {
    return packed() ? TypeName.LONG : TypeName.INT;
  }

  public Layout.Segment firstRun() {
    return layout.segments().get(0);
  }

  public Place place(Field field) {
    return Objects.requireNonNull(places.get(field), field.name());
  }

  public boolean isFixed(Field field) {
    return !(field.type() instanceof Type.Trailer) && place(field).fixed;
  }

  public OptionalLong fixedBits(Type type) {
    return context.schema().fixedBits(type, struct);
  }

  /** Whether a field's size and offset can be given in bytes. */
  public boolean isWholeBytes(Field field) {
    return !packed()
        && (!isFixed(field)
            || (place(field).offset % 8 == 0 && fixedBits(field.type()).orElseThrow() % 8 == 0));
  }

  /** Whether every element of a list has the same size, so that it is found by arithmetic. */
  public boolean isUniform(Type.ListOf list) {
    Type element = list.element();
    return (list.extent() instanceof Extent.Count || list.extent() instanceof Extent.ToEnd)
        && (element instanceof Type.DynamicInt
            || element instanceof Type.ListOf
            || fixedBits(element).orElse(0) > 0);
  }

  /** Whether bytes can lie between the last field and the struct's declared end. */
  public boolean canHaveSurplus() {
    List<Layout.Segment> segments = layout.segments();
    Field last = segments.size() < 2 ? null : segments.get(segments.size() - 2).variable();
    boolean fills = last != null && last.isAlwaysOnWire() && last.runsToEndItself();
    return !fills && (layout.sizeField().isPresent() || layout.trailer() != null);
  }

  /** Whether a field holds structs that can have violations. */
  public boolean holdsChecked(Field field) {
    // Another package's struct can gain a rule after this one has been generated.
    return nested(field)
        .filter(nested -> !(nested.isAlwaysValid() && nested.isInPackageOf(this)))
        .isPresent();
  }

  /** Whether it is a fixed number of bytes, and any bytes will do. */
  public boolean isAlwaysValid() {
    return layout.constantBits().isPresent()
        && !packed()
        && !struct.isUnion()
        && struct.doc().binding().isEmpty()
        && struct.parameters().isEmpty()
        && struct.rules().isEmpty()
        && struct.fields().stream()
            .allMatch(
                field ->
                    field.isStored()
                        && field.allowed() == null
                        && field.meaningful() == null
                        && !JavaTypes.isText(field.type())
                        && nested(field).isEmpty());
  }

  public boolean isInPackageOf(Shape other) {
    return struct.name().packageName().equals(other.struct.name().packageName());
  }

  /** The field, if the expression just reads one that always has a value. */
  public Optional<Field> ownScalar(Expr expr) {
    return expr.ownField().flatMap(struct::field).filter(field -> !field.canBeAbsent());
  }

  /** The call that gives a scalar field as a primitive. */
  public Code getter(Field field) {
    return Code.scalar(field.type(), "$N()", names.number(field));
  }

  /** The struct of a nested field, or of a list's elements. */
  public Optional<Shape> nested(Field field) {
    return JavaTypes.leaf(field.type()) instanceof Type.Nested nested
        ? Optional.of(context.shape(nested))
        : Optional.empty();
  }

  public boolean usesSettings() {
    if (usesSettings == null) {
      usesSettings =
          struct.isUnion()
              || struct.fields().stream()
                  .anyMatch(
                      field ->
                          field.role() instanceof Role.Setting
                              || nested(field).filter(Shape::usesSettings).isPresent());
    }
    return usesSettings;
  }

  /** Made once, since the views of other structs ask whether they can call it. */
  public ViewScreen screen() {
    if (screen == null) {
      screen = new ViewScreen(this);
    }
    return screen;
  }

  /** Found once, since that takes a look at every struct, and each list of a union asks. */
  public DirectMembers directMembers() {
    if (directMembers == null) {
      directMembers = DirectMembers.of(this);
    }
    return directMembers;
  }

  /** The fields by which a union's members can be chosen. */
  public List<Field> selectorFields() {
    return firstRun().run().stream()
        .map(Layout.Placed::field)
        .filter(field -> field.isStored() && field.type().isScalar() && !field.canBeAbsent())
        .toList();
  }
}
