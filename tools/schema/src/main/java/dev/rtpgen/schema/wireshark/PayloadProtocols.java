package dev.rtpgen.schema.wireshark;

import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.dsl.interpret.sdp.ParameterValues;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.ExprText;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.sdp.PayloadDeclaration;
import dev.rtpgen.dsl.model.sdp.TextField;
import dev.rtpgen.dsl.model.sdp.TextType;
import dev.rtpgen.schema.wireshark.Protocol.Preference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToLongFunction;

/** Makes a protocol of a payload declaration. All that its bodies read of SDP is a preference. */
final class PayloadProtocols {
  /** The script reads this from the RTP header. */
  private static final Expr MARKER = new Expr.Argument("marker", true);

  private final PayloadDeclaration payload;
  private final Map<String, Preference> preferences = new LinkedHashMap<>();

  /** What each preference stands for. */
  private final Map<String, Expr> sources = new HashMap<>();

  private PayloadProtocols(PayloadDeclaration payload) {
    this.payload = payload;
  }

  static List<Protocol> of(Schema schema, Set<String> packages, Described described) {
    return schema.sdpDeclarations().stream()
        .filter(
            signal ->
                signal instanceof PayloadDeclaration
                    && packages.contains(signal.name().packageName()))
        .map(
            signal -> new PayloadProtocols((PayloadDeclaration) signal).protocol(schema, described))
        .toList();
  }

  private Protocol protocol(Schema schema, Described described) {
    List<Protocol.Body> bodies = new ArrayList<>();
    for (PayloadDeclaration.Body body : payload.bodies()) {
      Struct struct = schema.struct(body.struct());
      List<Expr> arguments = new ArrayList<>();
      for (int i = 0; i < body.arguments().size(); i++) {
        arguments.add(argument(struct, struct.parameters().get(i).name(), body.arguments().get(i)));
      }
      bodies.add(new Protocol.Body(struct, overPreferences(body.condition()), arguments));
    }
    Map<Integer, Map<String, Long>> types = payloadTypes(schema, described);
    return new Protocol(
        payload.name(),
        bodies,
        List.copyOf(preferences.values()),
        null,
        payload.encoding().toLowerCase(Locale.ROOT),
        types,
        null);
  }

  /** The first described format sets the preferences. A later one keeps what differs from them. */
  private Map<Integer, Map<String, Long>> payloadTypes(Schema schema, Described described) {
    Map<Integer, Map<String, Long>> types = new TreeMap<>();
    payload
        .staticTypes()
        .forEach(
            type ->
                types.put(
                    type.number(),
                    Map.of("rate", (long) type.rate(), "channels", (long) type.channels())));
    boolean first = true;
    for (MediaFormat format : described.take(payload)) {
      ToLongFunction<Expr> values = ParameterValues.of(schema, payload, format);
      Map<String, Long> own = new HashMap<>();
      for (Preference preference : List.copyOf(preferences.values())) {
        long value = values.applyAsLong(Objects.requireNonNull(sources.get(preference.name())));
        if (first) {
          preferences.put(preference.name(), preference.startingAt(value));
        } else if (value != preference.initial()) {
          own.put(preference.name(), value);
        }
      }
      if (described.isUnambiguous(format)) {
        types.put(format.payloadType(), own);
      }
      first = false;
    }
    return types;
  }

  /** A total over a list makes a poor name, so it is called what the struct calls it. */
  private Expr argument(Struct struct, String parameter, Expr expr) {
    boolean isTaken =
        Set.of("rate", "channels").contains(parameter)
            || payload.fields().stream().anyMatch(field -> field.name().equals(parameter));
    if (!(expr instanceof Expr.Aggregate) || isTaken) {
      return overPreferences(expr, Preference.inExample(struct, parameter));
    }
    String doc = "From a=fmtp: " + ExprText.of(expr);
    sources.putIfAbsent(parameter, expr);
    preferences.putIfAbsent(
        parameter, new Preference(parameter, expr.isBool(), false, 0, List.of(), doc));
    return new Expr.Argument(parameter, expr.isBool());
  }

  private Expr overPreferences(Expr expr) {
    return overPreferences(expr, Optional.empty());
  }

  /** The expression with each look at SDP replaced by a preference, which may start as usual. */
  private Expr overPreferences(Expr expr, Optional<Long> usual) {
    if (expr.equals(MARKER)) {
      return expr;
    } else if (expr instanceof Expr.Argument || expr.readPath().isPresent()) {
      String name = ExprText.of(expr);
      sources.putIfAbsent(name, expr);
      preferences.computeIfAbsent(name, key -> preference(key, expr, usual));
      return new Expr.Argument(name, expr.isBool());
    } else if (expr instanceof Expr.Not not) {
      return new Expr.Not(overPreferences(not.operand()));
    } else if (expr instanceof Expr.Binary b) {
      return new Expr.Binary(b.operator(), overPreferences(b.left()), overPreferences(b.right()));
    } else if (expr instanceof Expr.Choice c) {
      return new Expr.Choice(
          overPreferences(c.condition()),
          overPreferences(c.then()),
          overPreferences(c.otherwise()));
    } else if (expr instanceof Expr.InRanges in) {
      return new Expr.InRanges(overPreferences(in.value()), in.ranges());
    } else if (expr instanceof Expr.Select select) {
      List<Expr> options = select.options().stream().map(this::overPreferences).toList();
      return new Expr.Select(overPreferences(select.index()), options);
    }
    return expr;
  }

  private Preference preference(String name, Expr expr, Optional<Long> usual) {
    if (expr instanceof Expr.Argument) {
      List<Range> allowed = (name.equals("rate") ? payload.rates() : payload.channels()).ranges();
      long initial = firstAllowed(usual, allowed, name.equals("rate") ? 8000 : 1);
      return Preference.number(name, allowed, initial, "As in a=rtpmap.");
    } else if (!(expr instanceof Expr.Read)) {
      return new Preference(name, expr.isBool(), false, 0, List.of(), "As in a=fmtp.");
    }
    FieldPath path = expr.readPath().orElseThrow();
    TextField field = payload.fieldAt(path);
    String doc = (LuaLayouts.summary(field.doc()) + " As " + field.key() + " in a=fmtp.").strip();
    String given = field.defaultText();
    if (field.type().leaf() instanceof TextType.Words words) {
      List<String> choices = words.words().stream().map(TextType.Word::text).toList();
      int initial = given == null ? (field.required() ? 1 : 0) : choices.indexOf(given) + 1;
      return new Preference(name, false, false, initial, choices, doc);
    } else if (field.type() instanceof TextType.Int integer) {
      long initial = field.required() ? firstAllowed(usual, integer.ranges(), 0) : 0;
      if (given != null) {
        initial = Long.parseLong(given.strip(), integer.hexDigits() == 0 ? 10 : 16);
      }
      return Preference.number(name, integer.ranges(), initial, doc);
    }
    return new Preference(name, expr.isBool(), false, "1".equals(given) ? 1 : 0, List.of(), doc);
  }

  private static long firstAllowed(Optional<Long> usual, List<Range> allowed, long otherwise) {
    return usual
        .filter(value -> allowed.isEmpty() || Range.contain(allowed, value))
        .orElse(allowed.isEmpty() ? otherwise : allowed.get(0).low());
  }
}
