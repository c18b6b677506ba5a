package dev.rtpgen.dsl.model.sdp;

import dev.rtpgen.core.Severity;
import dev.rtpgen.core.sdp.spi.Policy;
import dev.rtpgen.dsl.model.Doc;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Position;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.Rule;
import dev.rtpgen.dsl.model.TypeRef;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * A {@code payload} declaration.
 *
 * @param kinds the media types, in lower case
 * @param sampleRate of the sound; 0 if it is the clock rate
 * @param otherType how serious a payload type is that is neither dynamic nor one of its own
 * @param keyless whether its one field is the whole fmtp line
 * @param policy of ptime, maxptime and the fields without their own
 * @param bodies the first whose condition holds applies
 */
public record PayloadDeclaration(
    TypeRef name,
    List<String> kinds,
    String encoding,
    Limit rates,
    int sampleRate,
    Limit channels,
    List<StaticType> staticTypes,
    Severity otherType,
    boolean keyless,
    List<TextField> fields,
    List<Rule> rules,
    Times times,
    Policy policy,
    Negotiation negotiation,
    boolean dropsUnknown,
    boolean auxiliary,
    List<Body> bodies,
    @Nullable Unit unit,
    @Nullable FrameDeclaration frame,
    Doc doc,
    Position position)
    implements SdpDeclaration {
  public PayloadDeclaration {
    kinds = List.copyOf(kinds);
    staticTypes = List.copyOf(staticTypes);
    fields = List.copyOf(fields);
    rules = List.copyOf(rules);
    bodies = List.copyOf(bodies);
  }

  /** The allowed numbers, or none for any; and how serious another is. */
  public record Limit(List<Range> ranges, Severity otherwise) {
    public static final Limit ANY = new Limit(List.of(), Severity.ERROR);

    public Limit {
      ranges = List.copyOf(ranges);
    }

    /** The number, if just one is allowed. */
    public OptionalLong only() {
      return ranges.size() == 1 && ranges.get(0).low() == ranges.get(0).high()
          ? OptionalLong.of(ranges.get(0).low())
          : OptionalLong.empty();
    }
  }

  /** A payload type that needs no {@code a=rtpmap}. */
  public record StaticType(int number, int rate, int channels) {}

  /** The defaults of ptime and maxptime, and their step, in milliseconds; 0 for none. */
  public record Times(long ptime, long maxptime, long step) {}

  /**
   * A layout of the payload.
   *
   * @param arguments one for each of the struct's parameters
   * @param lasts the struct's field or let that gives a payload's ticks
   * @param unitBits the size of a unit; there if the payload has a {@link Unit}
   */
  public record Body(
      TypeRef struct,
      List<Expr> arguments,
      Expr condition,
      @Nullable String lasts,
      @Nullable Expr unitBits,
      @Nullable FramePlan frames) {
    public Body {
      arguments = List.copyOf(arguments);
    }

    /** Whether the layout depends on the packet's marker bit. */
    public boolean takesMarker() {
      return arguments.stream().flatMap(Expr::descendants).anyMatch(FramePlan.MARKER::equals);
    }

    public Body withFrames(@Nullable FramePlan plan) {
      return new Body(struct, arguments, condition, lasts, unitBits, plan);
    }
  }

  /** The list that every body consists of, and the ticks of an element: a literal 0 if unknown. */
  public record Unit(String field, Expr ticks) {}
}
