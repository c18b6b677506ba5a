package dev.rtpgen.generator.names;

import com.palantir.javapoet.NameAllocator;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.lang.model.SourceVersion;

/**
 * The Java names inside one struct's classes. Public ones depend on the struct alone, so that code
 * generated in another build can call them.
 */
public final class Names {
  /**
   * Methods of Object and the base classes, and the package roots that a record's component would
   * obscure. Adding one here would rename users' accessors.
   */
  static final List<String> TAKEN_METHODS =
      words(
          "clone equals finalize getClass hashCode notify notifyAll toString wait"
              + " wrap tryWrap wrapError wireOffset wireSize validate toValue arguments"
              + " frameFields findViolations forget byteOf bytesAt textAt requireUnionRules"
              + " set reset write toByteArray measure measureBits takesTheRest decode encode"
              + " build builder toBuilder java dev");

  private static final List<String> TAKEN_IN_UNIONS =
      words(
          "member selector toUnknown validateUnknown memberArguments measureUnknown clearMember"
              + " setMember memberSettings");

  /** Inherited fields, generated locals, and the roots of qualified names. */
  private static final List<String> TAKEN_VARIABLES =
      words(
          "memory offset offsetBit  end header settings memberArguments structSize rereader java dev org"
              + " com at limit next whole declared room size count stride width bits found index"
              + " row column element value bytes length target total reached arguments");

  private final NameAllocator methods = new NameAllocator();
  private final NameAllocator variables = new NameAllocator();
  private final Map<String, String> methodNames = new HashMap<>();
  private final Map<String, String> variableNames = new HashMap<>();
  private final Map<String, Integer> suggestions = new HashMap<>();
  private final IdentityHashMap<Field, String> unnamed = new IdentityHashMap<>();

  /** The public methods that a field can have beside its accessor, as patterns for its name. */
  public enum Extra {
    PRESENT("*Present"),
    CODE("*Code"),
    BITS("*Bits"),
    COUNT("*Count"),
    COLUMNS("*Columns"),
    SIZE("*Size"),
    OFFSET("*Offset"),
    COPY_TO("*CopyTo"),
    ADD("add*"),
    ADD_BITS("add*Bits"),
    CLEAR("clear*"),
    EMPTY("empty*"),
    COLUMN_TO("*ColumnTo");

    private final String pattern;

    Extra(String pattern) {
      this.pattern = pattern;
    }
  }

  public Names(Struct struct) {
    TAKEN_METHODS.forEach(methods::newName);
    if (struct.isUnion()) {
      TAKEN_IN_UNIONS.forEach(methods::newName);
    }
    TAKEN_VARIABLES.forEach(variables::newName);
    // Declared names go first, so that only a derived name ever gives way.
    List<Field> named = struct.fields().stream().filter(Field::isNamed).toList();
    named.forEach(this::accessor);
    struct.lets().forEach(let -> accessor(let.name()));
    for (Extra extra : Extra.values()) {
      named.forEach(field -> method(field, extra));
    }
    asWord();
    struct.parameters().forEach(parameter -> variable(parameter.name()));
    for (Field field : struct.fields()) {
      if (!field.isNamed()) {
        unnamed.put(field, field.name() + (unnamed.isEmpty() ? "" : unnamed.size() + 1) + "#");
      }
    }
  }

  private static List<String> words(String text) {
    return List.of(text.split(" ", -1));
  }

  public String accessor(Field field) {
    return accessor(field.name());
  }

  public String accessor(String schemaName) {
    return method(schemaName, "*");
  }

  public String method(Field field, Extra extra) {
    return method(field, extra.pattern);
  }

  /** A method named by a pattern in which {@code *} is the field's name. */
  public String method(Field field, String pattern) {
    return method(key(field), pattern);
  }

  public String method(String schemaName, String pattern) {
    return methodNames.computeIfAbsent(
        schemaName + " " + pattern, key -> methods.newName(fill(pattern, schemaName)));
  }

  /** A private method that no field owns. */
  public String freshMethod(String suggestion) {
    return numbered(methods, suggestion);
  }

  /** A local that no field owns. */
  public String freshVariable(String suggestion) {
    return numbered(variables, suggestion);
  }

  private String numbered(NameAllocator allocator, String suggestion) {
    int uses = suggestions.merge(suggestion, 1, Integer::sum);
    return allocator.newName(camel(suggestion) + (uses == 1 ? "" : uses));
  }

  /** The method through which a small struct's writer joins that of its owner. */
  public String asWord() {
    return method("as_word#", "*");
  }

  /** The accessor that gives a scalar as a primitive. */
  public String number(Field field) {
    Type leaf = field.type().leaf();
    if (leaf instanceof Type.Enumerated) {
      return method(field, Extra.CODE);
    }
    return leaf.isU64() ? method(field, Extra.BITS) : accessor(field);
  }

  /** A parameter, or the variable of a loop. */
  public String variable(String schemaName) {
    return variable(schemaName, "*");
  }

  /** A private variable named by a pattern in which {@code *} is the field's name. */
  public String variable(Field field, String pattern) {
    return variable(key(field), pattern);
  }

  public String variable(String schemaName, String pattern) {
    return variableNames.computeIfAbsent(
        schemaName + " " + pattern, key -> variables.newName(fill(pattern, schemaName)));
  }

  /** What stands for a field in patterns: its name, or for reserved bits a numbered one. */
  public String key(Field field) {
    return unnamed.getOrDefault(field, field.name());
  }

  private static String fill(String pattern, String schemaName) {
    String name = camel(schemaName);
    return pattern.replace("*", pattern.startsWith("*") ? name : capitalized(name));
  }

  /**
   * {@code frame_number}, {@code frame-number} and {@code FRAME_NUMBER} give {@code frameNumber}.
   */
  public static String camel(String name) {
    StringBuilder result = new StringBuilder();
    for (String word : name.split("[^A-Za-z0-9]+", -1)) {
      if (!word.isEmpty()) {
        String plain =
            word.equals(word.toUpperCase(Locale.ROOT)) ? word.toLowerCase(Locale.ROOT) : word;
        result.append(result.isEmpty() ? decapitalized(plain) : capitalized(plain));
      }
    }
    return result.isEmpty() ? "field" : result.toString();
  }

  /** {@code cStolen} and {@code c_stolen} give {@code C_STOLEN}. */
  public static String constant(String name) {
    return name.replaceAll("([a-z])([A-Z])", "$1_$2").replace('-', '_').toUpperCase(Locale.ROOT);
  }

  /** A type's name, unless Java forbids it or a generated nested class would hide it. */
  public static String className(String name) {
    boolean restricted = words("record var yield sealed permits Builder Unknown").contains(name);
    return restricted || SourceVersion.isKeyword(name) ? name + "_" : name;
  }

  public static String capitalized(String word) {
    return word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1);
  }

  private static String decapitalized(String word) {
    return word.substring(0, 1).toLowerCase(Locale.ROOT) + word.substring(1);
  }
}
