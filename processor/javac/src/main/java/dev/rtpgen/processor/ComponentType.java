package dev.rtpgen.processor;

import dev.rtpgen.core.Bytes;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.WildcardType;
import org.jspecify.annotations.Nullable;

/**
 * A component's Java type, taken apart.
 *
 * @param optional whether it is one of the {@code Optional} classes
 * @param depth how many lists are around the leaf
 * @param leaf the simple name of the innermost type
 * @param named the innermost type, unless it is one that rtpgen knows by itself
 */
record ComponentType(
    boolean optional, int depth, String leaf, Kind kind, @Nullable TypeElement named) {
  /** What the innermost type is. */
  enum Kind {
    BOOLEAN,
    INTEGER,
    DECIMAL,
    TEXT,
    BYTES,
    NAMED,
    /** A class that does not exist yet. */
    UNRESOLVED
  }

  private static final Map<String, Kind> KNOWN =
      Map.ofEntries(
          Map.entry(Boolean.class.getName(), Kind.BOOLEAN),
          Map.entry(Byte.class.getName(), Kind.INTEGER),
          Map.entry(Short.class.getName(), Kind.INTEGER),
          Map.entry(Integer.class.getName(), Kind.INTEGER),
          Map.entry(Long.class.getName(), Kind.INTEGER),
          Map.entry("java.math.BigInteger", Kind.INTEGER),
          Map.entry("java.math.BigDecimal", Kind.DECIMAL),
          Map.entry(String.class.getName(), Kind.TEXT),
          Map.entry(Bytes.class.getName(), Kind.BYTES));

  static ComponentType of(TypeMirror whole) throws Fault {
    if (is(whole, "java.util.OptionalInt") || is(whole, "java.util.OptionalLong")) {
      return new ComponentType(
          true, 0, element(whole).getSimpleName().toString(), Kind.INTEGER, null);
    }
    boolean optional = is(whole, "java.util.Optional");
    TypeMirror type = optional ? argument(whole) : whole;
    int depth = 0;
    for (; is(type, "java.util.List"); depth++) {
      type = argument(type);
    }
    if (type.getKind() == TypeKind.ERROR || type.getKind() == TypeKind.DECLARED) {
      TypeElement element = element(type);
      Kind known = KNOWN.get(element.getQualifiedName().toString());
      Kind kind =
          known != null ? known : type.getKind() == TypeKind.ERROR ? Kind.UNRESOLVED : Kind.NAMED;
      return new ComponentType(
          optional,
          depth,
          element.getSimpleName().toString(),
          kind,
          known == null ? element : null);
    }
    return switch (type.getKind()) {
      case BOOLEAN -> new ComponentType(false, 0, "boolean", Kind.BOOLEAN, null);
      case BYTE -> integer("byte");
      case SHORT -> integer("short");
      case INT -> integer("int");
      case LONG -> integer("long");
      case ARRAY -> {
        if (((ArrayType) type).getComponentType().getKind() != TypeKind.BYTE) {
          throw new Fault("byte[] is the only array that a component can be; use a List");
        }
        yield new ComponentType(optional, depth, "byte[]", Kind.BYTES, null);
      }
      default -> throw new Fault("a component cannot be of type " + type + "; use an integer type");
    };
  }

  private static ComponentType integer(String primitive) {
    return new ComponentType(false, 0, primitive, Kind.INTEGER, null);
  }

  private static boolean is(TypeMirror type, String name) {
    return type.getKind() == TypeKind.DECLARED
        && element(type).getQualifiedName().contentEquals(name);
  }

  static TypeElement element(TypeMirror type) {
    return (TypeElement) ((DeclaredType) type).asElement();
  }

  private static TypeMirror argument(TypeMirror type) throws Fault {
    List<? extends TypeMirror> arguments = ((DeclaredType) type).getTypeArguments();
    if (arguments.isEmpty() || arguments.get(0) instanceof WildcardType) {
      throw new Fault(type + " must say just what it holds, as List<Integer> does");
    }
    return arguments.get(0);
  }

  /** The width of an integer's Java type; 0 for a {@code BigInteger}. */
  int javaBits() {
    return switch (leaf) {
      case "byte", "Byte" -> Byte.SIZE;
      case "short", "Short" -> Short.SIZE;
      case "int", "Integer", "OptionalInt" -> Integer.SIZE;
      case "long", "Long", "OptionalLong" -> Long.SIZE;
      default -> 0;
    };
  }

  /** The type as {@code @java} spells it. */
  String text() {
    String lists = "List<".repeat(depth) + leaf + ">".repeat(depth);
    return optional && (named != null || !leaf.startsWith("Optional"))
        ? "Optional<" + lists + ">"
        : lists;
  }
}
