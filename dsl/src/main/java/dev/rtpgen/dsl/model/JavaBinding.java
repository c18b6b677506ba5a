package dev.rtpgen.dsl.model;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A {@code @java} annotation: the record or enum, written by a user, that holds a declaration's
 * values. Every stored field has a component, which can hold each of its values.
 *
 * @param simpleNames the class's name, after those of the classes around it
 * @param checked whether the record has a constructor of its own, which may refuse a value
 * @param alias for an enum or group inside a payload, its name there
 * @param components in the constructor's order
 * @param unrecognized the enum's constant for every number without a name
 */
public record JavaBinding(
    String packageName,
    List<String> simpleNames,
    boolean isPublic,
    boolean checked,
    @Nullable String alias,
    List<Component> components,
    @Nullable String unrecognized) {

  public JavaBinding {
    simpleNames = List.copyOf(simpleNames);
    components = List.copyOf(components);
  }

  /** What a component's value is held in. */
  public enum Wrapper {
    NONE,
    OPTIONAL,
    OPTIONAL_INT,
    OPTIONAL_LONG
  }

  /**
   * One component.
   *
   * @param depth how many lists are around the leaf
   * @param leaf the simple name of the innermost type, such as {@code short} or {@code byte[]}
   */
  public record Component(String name, Wrapper wrapper, int depth, String leaf) {
    private static final Set<String> PRIMITIVES = Set.of("boolean", "byte", "short", "int", "long");

    public boolean isPrimitive() {
      return PRIMITIVES.contains(leaf);
    }

    /** The leaf's primitive if it has one, and otherwise the leaf. */
    public String unboxed() {
      String lower = leaf.equals("Integer") ? "int" : leaf.toLowerCase(Locale.ROOT);
      return PRIMITIVES.contains(lower) ? lower : leaf;
    }

    /** The bits of a leaf that is an integer, with its sign; 0 for any other. */
    public int integerBits() {
      return switch (unboxed()) {
        case "byte" -> Byte.SIZE;
        case "short" -> Short.SIZE;
        case "int" -> Integer.SIZE;
        case "long" -> Long.SIZE;
        case "BigInteger" -> Integer.MAX_VALUE;
        default -> 0;
      };
    }

    public String fieldName() {
      return JavaBinding.fieldName(name);
    }
  }

  /** A component's name in the schema: {@code rawRTPData} gives {@code raw_rtp_data}. */
  public static String fieldName(String component) {
    return component
        .replaceAll("(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])", "_")
        .toLowerCase(Locale.ROOT);
  }

  public Optional<Component> component(String fieldName) {
    return components.stream().filter(each -> each.fieldName().equals(fieldName)).findFirst();
  }

  /** The class's name as Java source spells it. */
  public String className() {
    return (packageName.isEmpty() ? "" : packageName + ".") + String.join(".", simpleNames);
  }
}
