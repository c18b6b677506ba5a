package dev.rtpgen.dsl.model;

import dev.rtpgen.dsl.model.sdp.SdpDeclaration;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;

/** Every declaration of one compilation, with those that it imports. */
public final class Schema {
  private final Map<TypeRef, Declaration> declarations = new LinkedHashMap<>();
  private final Set<String> ownPackages;
  private final List<SdpDeclaration> sdpDeclarations;
  private final Layouts layouts = new Layouts(this);

  /**
   * Holds the declarations in the order given.
   *
   * @param ownPackages the packages whose sources were given, rather than found in a library
   */
  public Schema(Collection<? extends Declaration> declarations, Set<String> ownPackages) {
    this(declarations, ownPackages, List.of());
  }

  private Schema(
      Collection<? extends Declaration> declarations,
      Set<String> ownPackages,
      List<SdpDeclaration> sdpDeclarations) {
    this.sdpDeclarations = List.copyOf(sdpDeclarations);
    declarations.forEach(declaration -> this.declarations.put(declaration.name(), declaration));
    this.ownPackages = Collections.unmodifiableSet(new TreeSet<>(ownPackages));
  }

  public List<Declaration> declarations() {
    return List.copyOf(declarations.values());
  }

  /** The {@code payload} and {@code xr} declarations. */
  public List<SdpDeclaration> sdpDeclarations() {
    return sdpDeclarations;
  }

  public Schema withSdpDeclarations(List<SdpDeclaration> resolved) {
    return new Schema(declarations.values(), ownPackages, resolved);
  }

  public Set<String> ownPackages() {
    return ownPackages;
  }

  public Struct struct(TypeRef name) {
    return (Struct) Objects.requireNonNull(declarations.get(name), name::toString);
  }

  public EnumType enumType(TypeRef name) {
    return (EnumType) Objects.requireNonNull(declarations.get(name), name::toString);
  }

  /** Structs and unions. */
  public List<Struct> structs() {
    return declarations.values().stream()
        .filter(Struct.class::isInstance)
        .map(Struct.class::cast)
        .toList();
  }

  public List<Struct> membersOf(TypeRef union) {
    return structs().stream()
        .filter(struct -> struct.membership() != null && struct.membership().union().equals(union))
        .toList();
  }

  /** Where a struct's fields lie. The struct must not contain itself. */
  public Layout layout(Struct struct) {
    return layouts.of(struct);
  }

  /** The bits of a type that always has the same size and cannot fail to frame, in a struct. */
  public OptionalLong fixedBits(Type type, Struct owner) {
    return layouts.fixedBits(type, owner);
  }
}
