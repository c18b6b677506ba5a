package dev.rtpgen.schema.compat;

import dev.rtpgen.core.Severity;
import dev.rtpgen.core.sdp.spi.Policy;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.ExprText;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.dsl.model.sdp.AttributeDeclaration;
import dev.rtpgen.dsl.model.sdp.Negotiation;
import dev.rtpgen.dsl.model.sdp.PayloadDeclaration;
import dev.rtpgen.dsl.model.sdp.SdpDeclaration;
import dev.rtpgen.dsl.model.sdp.TextField;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares {@code payload} and {@code xr} declarations. */
final class SdpBreaks {
  private final Versions versions;
  private final SdpScope oldScope;
  private final SdpScope newScope;
  private final Report report;

  private SdpBreaks(Versions versions, SdpDeclaration before, SdpDeclaration after) {
    this.versions = versions;
    oldScope = new SdpScope(versions.terms, before, before);
    newScope = new SdpScope(versions.terms, after, before);
    report = versions.report(Break.Kind.SDP, after.name(), after.position());
  }

  static void compare(Versions versions, WireBreaks wire, SdpDeclaration before) {
    SdpDeclaration after = namesake(versions, before);
    if (after == null) {
      after =
          versions.newer.sdpDeclarations().stream()
              .filter(other -> !Collections.disjoint(names(other), names(before)))
              .findFirst()
              .orElse(null);
    }
    for (String name : names(before)) {
      if (after == null || !names(after).contains(name)) {
        versions
            .report(Break.Kind.SDP, before.name(), (after == null ? before : after).position())
            .add(name + " is no longer understood");
      }
    }
    if (after == null) {
      return;
    }
    SdpBreaks breaks = new SdpBreaks(versions, before, after);
    if (before instanceof PayloadDeclaration was && after instanceof PayloadDeclaration is) {
      breaks.stream(was, is);
      breaks.parameters(was, is);
      breaks.bodies(was, is, wire);
    } else if (before instanceof AttributeDeclaration was
        && after instanceof AttributeDeclaration is) {
      breaks.token(was, is, wire);
    }
    new RuleBreaks(versions.terms, before.rules(), breaks.oldScope)
        .compare(after.rules(), breaks.newScope, breaks.report);
  }

  static @Nullable SdpDeclaration namesake(Versions versions, SdpDeclaration before) {
    return versions.newer.sdpDeclarations().stream()
        .filter(other -> other.name().equals(before.name()))
        .filter(
            other -> other instanceof PayloadDeclaration == before instanceof PayloadDeclaration)
        .findFirst()
        .orElse(null);
  }

  /** What SDP calls it. */
  private static List<String> names(SdpDeclaration declaration) {
    Stream<String> names =
        declaration instanceof PayloadDeclaration payload
            ? payload.kinds().stream().map(kind -> kind + "/" + payload.encoding())
            : ((AttributeDeclaration) declaration)
                .tokens().stream()
                    .map(token -> ((AttributeDeclaration) declaration).attribute() + ":" + token);
    return names.map(name -> name.toLowerCase(Locale.ROOT)).toList();
  }

  private void stream(PayloadDeclaration was, PayloadDeclaration is) {
    Ranges.compare("the clock rate", enforced(was.rates()), enforced(is.rates()), report);
    Ranges.compare("the channel count", enforced(was.channels()), enforced(is.channels()), report);
    for (PayloadDeclaration.StaticType type : was.staticTypes()) {
      if (!is.staticTypes().contains(type)) {
        report.add(
            "the static payload type "
                + type.number()
                + " is gone, or has another rate or channel count");
      }
    }
    if (was.otherType() != Severity.ERROR && is.otherType() == Severity.ERROR) {
      report.add("a payload type that is not dynamic is now an error");
    }
    report.addIfChanged(
        "the default ptime", millis(was.times().ptime()), millis(is.times().ptime()));
    report.addIfChanged(
        "the default maxptime", millis(was.times().maxptime()), millis(is.times().maxptime()));
    report.addIfChanged(
        "the answer policy", TextBreaks.text(was.policy()), TextBreaks.text(is.policy()));
    report.addIfChanged("\"answer drop unknown\"", was.dropsUnknown(), is.dropsUnknown());
    report.addIfChanged("\"auxiliary\"", was.auxiliary(), is.auxiliary());
    if (!meaning(was.negotiation()).equals(meaning(is.negotiation()))) {
      report.add("the rules of its answer block change");
    }
  }

  /** The steps, and what each thing that they read stands for. */
  private static List<Object> meaning(Negotiation block) {
    Stream<Expr> read =
        block.steps().stream()
            .flatMap(
                step -> Stream.concat(Stream.of(step.condition()), Stream.ofNullable(step.value())))
            .flatMap(Expr::descendants)
            .filter(expr -> expr.readPath().isPresent());
    return List.of(block.steps(), read.map(block::onItsSide).toList());
  }

  private static List<Range> enforced(PayloadDeclaration.Limit limit) {
    return limit.otherwise() == Severity.ERROR ? limit.ranges() : List.of();
  }

  private static String millis(long time) {
    return time == 0 ? "none" : time + " ms";
  }

  private void parameters(PayloadDeclaration before, PayloadDeclaration after) {
    if (before.keyless() != after.keyless() && !before.fields().isEmpty()) {
      report.addChange("\"keyless\"", before.keyless(), after.keyless());
      return;
    }
    List<TextField> gone = new ArrayList<>(before.fields());
    for (TextField is : after.fields()) {
      TextField was = newScope.predecessor(is);
      Report here = report.part(is.key(), is.position());
      if (was != null) {
        gone.remove(was);
        TextBreaks.fields(was, before.policy(), is, after.policy(), here);
      } else if (is.required()) {
        here.add("it is new and required");
      }
    }
    gone.forEach(was -> report.part(was.key(), was.position()).add("it is no longer understood"));
  }

  private void token(AttributeDeclaration was, AttributeDeclaration is, WireBreaks wire) {
    if (names(is).containsAll(names(was))) {
      report.addIfChanged("the name that is written", names(was).get(0), names(is).get(0));
    }
    TextBreaks.parts(was.value().parts(), Policy.SAME, is.value().parts(), Policy.SAME, report);
    if (was.isExtension() && is.isExtension()) {
      wire.nested(
          new Type.Nested(was.layout().struct(), List.of()),
          oldScope,
          new Type.Nested(is.layout().struct(), List.of()),
          newScope,
          report.as(Break.Kind.WIRE));
      return;
    }
    for (TypeRef block : was.blocks()) {
      // A block that is gone or renamed is reported as such.
      if (!is.blocks().contains(block)
          && (!versions.owns(block) || versions.namesake(block) != null)) {
        report.add("it no longer asks for " + block.name());
      }
    }
  }

  /** The choice of a layout and its timing are part of what is on the wire. */
  private void bodies(PayloadDeclaration before, PayloadDeclaration after, WireBreaks wire) {
    Report onWire = report.as(Break.Kind.WIRE);
    List<PayloadDeclaration.Body> old = reachable(before, oldScope);
    List<PayloadDeclaration.Body> now = reachable(after, newScope);
    if (before.sampleRate() != after.sampleRate()) {
      onWire.add("the sample rate changes");
    }
    onWire.addIfChanged("the number of bodies", old.size(), now.size());
    for (int i = 0; old.size() == now.size() && i < old.size(); i++) {
      PayloadDeclaration.Body was = old.get(i);
      PayloadDeclaration.Body is = now.get(i);
      String name = is.struct().name();
      expressions("the condition of " + name, was.condition(), is.condition(), onWire);
      wire.nested(
          new Type.Nested(was.struct(), was.arguments()),
          oldScope,
          new Type.Nested(is.struct(), is.arguments()),
          newScope,
          onWire);
      Pairing pairing = versions.pairing(was.struct(), is.struct());
      if (was.lasts() != null
          && (is.lasts() == null
              || !ticks(pairing.oldScope, was.lasts())
                  .equals(ticks(pairing.newScope, is.lasts())))) {
        onWire.add("the duration of " + name + " changes");
      }
      if (was.frames() != null) {
        new FrameBreaks(versions, oldScope, newScope, onWire).compare(was.frames(), is.frames());
      }
    }
    if (before.unit() != null && after.unit() == null) {
      onWire.add("it no longer has units, so it cannot be packetized");
    } else if (before.unit() != null
        && after.unit() != null
        && !before.unit().ticks().equals(new Expr.Literal(0))) {
      expressions("a unit's tick count", before.unit().ticks(), after.unit().ticks(), onWire);
    }
  }

  private static Meaning ticks(StructScope scope, String name) {
    return scope.term(new Expr.Read(FieldPath.of(name), false));
  }

  /** The bodies that a description of the old version can choose. */
  private List<PayloadDeclaration.Body> reachable(PayloadDeclaration payload, SdpScope scope) {
    List<PayloadDeclaration.Body> bodies = new ArrayList<>();
    for (PayloadDeclaration.Body body : payload.bodies()) {
      Meaning condition = versions.terms.of(body.condition(), scope);
      if (!condition.equals(Meaning.FALSE)) {
        bodies.add(body);
      }
      if (condition.equals(Meaning.TRUE)) {
        break;
      }
    }
    return bodies;
  }

  private void expressions(String what, Expr was, Expr is, Report where) {
    if (!versions.terms.of(was, oldScope).equals(versions.terms.of(is, newScope))) {
      where.addChange(what, ExprText.of(was), ExprText.of(is));
    }
  }
}
