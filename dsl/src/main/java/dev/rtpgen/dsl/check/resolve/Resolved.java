package dev.rtpgen.dsl.check.resolve;

import dev.rtpgen.dsl.check.Primitive;
import dev.rtpgen.dsl.check.Symbols;
import dev.rtpgen.dsl.check.expression.ValueType;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.model.Declaration;
import dev.rtpgen.dsl.model.EnumType;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Let;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.dsl.syntax.DeclarationSyntax;
import dev.rtpgen.dsl.syntax.DeclarationSyntax.EnumSyntax;
import dev.rtpgen.dsl.syntax.DeclarationSyntax.StructSyntax;
import dev.rtpgen.dsl.syntax.FileSyntax;
import dev.rtpgen.dsl.syntax.Name;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** The declarations that have been resolved so far. */
public final class Resolved {
  private final Symbols symbols;
  private final Map<TypeRef, Declaration> declarations = new HashMap<>();
  private final Map<TypeRef, ValueType> shapes = new HashMap<>();

  public Resolved(Symbols symbols) {
    this.symbols = symbols;
  }

  /** Adds a declaration, after all that it names. */
  public void add(Declaration declaration) {
    declarations.put(declaration.name(), declaration);
    if (declaration instanceof EnumType type) {
      Map<String, Long> constants = new LinkedHashMap<>();
      type.constants().forEach(constant -> constants.put(constant.name(), constant.value()));
      shapes.put(type.name(), new ValueType.Named(type.name().name(), constants));
    } else if (declaration instanceof Struct struct) {
      Map<String, ValueType> parts = new LinkedHashMap<>();
      struct.fields().stream()
          .filter(Field::isNamed)
          .forEach(field -> parts.put(field.name(), shape(field.type())));
      struct.lets().forEach(let -> parts.put(let.name(), shape(let)));
      shapes.put(struct.name(), new ValueType.Group(struct.name().name(), parts));
    }
  }

  public Optional<Declaration> find(TypeRef name) {
    return Optional.ofNullable(declarations.get(name));
  }

  /** The type that a name in a file means. One that has errors of its own is refused silently. */
  Declaration named(Name name, FileSyntax file) {
    Symbols.Symbol symbol = symbols.resolve(name, file);
    DeclarationSyntax syntax = symbol.syntax();
    if (!(syntax instanceof StructSyntax
        || syntax instanceof EnumSyntax
        || syntax instanceof DeclarationSyntax.Unparsed)) {
      throw new Refusal(Code.BAD_TYPE, name.span(), name + " is not a struct, union or enum");
    }
    return find(symbol.name()).orElseThrow(Refusal::silent);
  }

  /**
   * Whether a name means a built-in type. Release 0.1.0 had no {@code leb128}, so a schema's own
   * type of that name comes first.
   */
  boolean isBuiltIn(Name name, FileSyntax file) {
    return Primitive.is(name.text())
        || (name.text().equals("leb128") && symbols.find(name, file).isEmpty());
  }

  /** The union that a member extends. Other types need not be resolved before the member is. */
  Struct union(Name name, FileSyntax file) {
    DeclarationSyntax syntax = symbols.resolve(name, file).syntax();
    if (!(syntax instanceof DeclarationSyntax.Unparsed
        || (syntax instanceof StructSyntax struct && struct.union()))) {
      throw new Refusal(
          Code.BAD_MEMBER, name.span(), name + " is not a union, so it cannot be extended");
    }
    return (Struct) named(name, file);
  }

  ValueType shape(TypeRef name) {
    return Objects.requireNonNull(shapes.get(name));
  }

  static ValueType shape(Let let) {
    return let.value().isBool() ? ValueType.Scalar.BOOL : ValueType.Scalar.INT;
  }

  ValueType shape(Type type) {
    if (type instanceof Type.Enumerated enumerated) {
      return shape(enumerated.name());
    } else if (type instanceof Type.Nested nested) {
      return shape(nested.name());
    } else if (type instanceof Type.ListOf list) {
      return new ValueType.Sequence(shape(list.element()));
    } else if (type instanceof Type.Bool) {
      return ValueType.Scalar.BOOL;
    } else if (type instanceof Type.Int integer && integer.isU64()) {
      return ValueType.Scalar.U64;
    } else if (type instanceof Type.ByteString) {
      return TypeResolver.BYTES;
    }
    return type.isScalar() ? ValueType.Scalar.INT : TypeResolver.STRING;
  }

  /** A schema of just the structs that these fields hold, which is enough to lay them out. */
  Schema schemaFor(List<Field> fields) {
    Map<TypeRef, Declaration> held = new HashMap<>();
    fields.forEach(field -> collect(field.type(), held));
    return new Schema(held.values(), Set.of());
  }

  private void collect(Type type, Map<TypeRef, Declaration> held) {
    if (type instanceof Type.ListOf list) {
      collect(list.element(), held);
    } else if (type instanceof Type.Nested nested
        && declarations.get(nested.name()) instanceof Struct struct
        && held.put(nested.name(), struct) == null) {
      struct.fields().forEach(field -> collect(field.type(), held));
    }
  }
}
