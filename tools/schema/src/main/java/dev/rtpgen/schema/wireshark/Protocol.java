package dev.rtpgen.schema.wireshark;

import dev.rtpgen.dsl.model.Example;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Parameter;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.dsl.model.sdp.AttributeDeclaration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One format, as Wireshark will know it.
 *
 * @param bodies its layouts, of which the first that applies is used
 * @param member for an XR block or RTCP packet, the member of the body's union that it is
 * @param encoding the SDP name that it attaches to, in lower case; empty for none
 * @param payloadTypes the payload types that it attaches to, each with the values that replace
 *     preferences
 * @param extensionId for a header extension, the preference that holds its id
 */
record Protocol(
    TypeRef name,
    List<Body> bodies,
    List<Preference> parameters,
    @Nullable Struct member,
    String encoding,
    Map<Integer, Map<String, Long>> payloadTypes,
    @Nullable Preference extensionId) {

  /**
   * A layout. Its expressions read the preferences as {@link Expr.Argument}s.
   *
   * @param arguments null if the preferences are the struct's own parameters
   */
  record Body(Struct struct, @Nullable Expr condition, @Nullable List<Expr> arguments) {}

  /** A number that the user sets. Booleans are 0 and 1, and choices count from 1. */
  record Preference(
      String name, boolean isBool, boolean isText, long initial, List<String> choices, String doc) {
    /** Wireshark's only numeric preference is an unsigned 32-bit one; others are typed as text. */
    static Preference number(String name, List<Range> allowed, long initial, String doc) {
      boolean isText =
          initial >>> Integer.SIZE != 0
              || allowed.stream()
                  .anyMatch(range -> (range.low() | range.high()) >>> Integer.SIZE != 0);
      String ranges = allowed.isEmpty() ? "" : " In " + Range.text(allowed) + ".";
      return new Preference(name, false, isText, initial, List.of(), (doc + ranges).strip());
    }

    /** Without a default, it starts as in the struct's first example, or at its lowest. */
    static Preference of(Parameter parameter, Struct owner) {
      List<Range> allowed = parameter.allowed();
      long initial =
          Optional.ofNullable(parameter.defaultValue())
              .or(() -> inExample(owner, parameter.name()))
              .orElse(allowed.isEmpty() ? (parameter.isBool() ? 0 : 1) : allowed.get(0).low());
      String doc = LuaLayouts.summary(parameter.doc());
      return parameter.isBool()
          ? new Preference(parameter.name(), true, false, initial, List.of(), doc)
          : number(parameter.name(), allowed, initial, doc);
    }

    Preference startingAt(long value) {
      return new Preference(
          name, isBool, isText || value >>> Integer.SIZE != 0, value, choices, doc);
    }

    static Optional<Long> inExample(Struct struct, String parameter) {
      return struct.examples().stream()
          .filter(example -> example.worst() == null)
          .map(Example::arguments)
          .map(arguments -> arguments.get(parameter))
          .filter(Objects::nonNull)
          .findFirst();
    }
  }

  /** A struct that no payload declaration names, or a member of the given union. */
  static Protocol of(Struct struct, @Nullable Struct union) {
    return new Protocol(
        struct.name(),
        List.of(new Body(union == null ? struct : union, null, null)),
        struct.parameters().stream().map(parameter -> Preference.of(parameter, struct)).toList(),
        union == null ? null : struct,
        "",
        Map.of(),
        null);
  }

  /** A header extension, which is dissected once its id is not 0. */
  static Protocol of(AttributeDeclaration extension, Schema schema, int id) {
    String doc = "The id that a=extmap gives " + extension.tokens().get(0) + "; 0 for none.";
    Protocol layout = of(schema.struct(extension.layout().struct()), null);
    return new Protocol(
        extension.name(),
        layout.bodies,
        layout.parameters,
        null,
        "",
        Map.of(),
        Preference.number("id", List.of(), id, doc));
  }

  /** The structs whose fields it shows at its top. */
  List<Struct> shown() {
    return member == null ? bodies.stream().map(Body::struct).distinct().toList() : List.of(member);
  }
}
