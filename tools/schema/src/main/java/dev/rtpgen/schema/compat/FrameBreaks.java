package dev.rtpgen.schema.compat;

import dev.rtpgen.core.frames.Frames.Trait;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.sdp.FramePlan;
import dev.rtpgen.dsl.model.sdp.FramePlan.Carrier;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares the {@code frame} blocks of two versions of a body. A line may be added. */
record FrameBreaks(Versions versions, SdpScope oldScope, SdpScope newScope, Report report) {
  void compare(FramePlan before, @Nullable FramePlan after) {
    if (after == null) {
      report.add("it no longer has frames, so it cannot be packetized");
      return;
    }
    Map<String, Object> was = form(new Names(before, oldScope, oldScope));
    Map<String, Object> is = form(new Names(after, newScope, newScope));
    if (after.condition().equals(Expr.TRUE)) {
      was.remove("the condition");
    }
    changes(was, is, " of its frames");
    for (Carrier old : before.carriers()) {
      String word = old.packing() == null ? "skip" : old.packing().name().toLowerCase(Locale.ROOT);
      String line = "the " + word + " line for " + old.struct().name();
      List<Carrier> alike =
          after.carriers().stream().filter(c -> c.packing() == old.packing()).toList();
      // A struct that has no namesake may have been renamed.
      boolean kept = versions.namesake(old.struct()) != null;
      Carrier now =
          alike.stream()
              .filter(
                  c ->
                      kept
                          ? c.struct().equals(old.struct())
                          : before.carriers().stream()
                              .noneMatch(o -> o.struct().equals(c.struct())))
              .findFirst()
              .orElse(null);
      if (now == null) {
        report.add(line + " is gone");
      } else {
        Pairing pairing = versions.pairing(old.struct(), now.struct());
        changes(
            parts(old, new Names(before, oldScope, pairing.oldScope)),
            parts(now, new Names(after, newScope, pairing.newScope)),
            " in " + line);
      }
    }
  }

  private void changes(Map<String, Object> was, Map<String, Object> is, String where) {
    was.forEach(
        (what, meaning) -> {
          if (!Objects.equals(meaning, is.get(what))) {
            report.add(what + where + " changes");
          }
        });
  }

  private Map<String, Object> form(Names names) {
    FramePlan plan = names.plan;
    Map<String, Object> form = new LinkedHashMap<>();
    form.put("the condition", terms(names, plan.condition()));
    form.put("the form", List.of(plan.traits().containsKey(Trait.UNITS), plan.headerBytes()));
    form.put("the duration", terms(names, plan.ticks()));
    form.put("the size", terms(names, plan.step(), plan.rowBytes(), plan.frameBytes()));
    return form;
  }

  private Map<String, Object> parts(Carrier carrier, Names names) {
    FramePlan.Reading reading = carrier.reading();
    FieldPath data =
        new FieldPath(
            Stream.concat(
                    FieldPath.of(FramePlan.PACKET).steps().stream(),
                    carrier.data().steps().stream())
                .toList());
    Map<String, Object> parts = new LinkedHashMap<>();
    parts.put(
        "the data",
        carrier.data().steps().isEmpty() ? "all" : terms(names, new Expr.Read(data, false)));
    parts.put("the unit's header", terms(names, reading.header()));
    parts.put("the first piece", terms(names, reading.first()));
    parts.put("the last piece", terms(names, reading.last(), reading.total()));
    parts.put("the position", terms(names, reading.position()));
    parts.put("the time", terms(names, reading.time()));
    parts.put("what is skipped", terms(names, reading.skip()));
    return parts;
  }

  private List<Meaning> terms(Names names, Expr... expressions) {
    return Stream.of(expressions).map(expr -> versions.terms.of(expr, names)).toList();
  }

  /** What the names in one version's plan stand for. */
  private record Names(FramePlan plan, SdpScope sdp, Meanings.Scope packet)
      implements Meanings.Scope {
    @Override
    public Meaning argument(String name) {
      Expr meant = plan.constants().getOrDefault(name, plan.headerFields().get(name));
      return meant == null ? sdp.argument(name) : sdp.terms().of(meant, this);
    }

    @Override
    public Meaning read(Meanings.Access access, List<Meanings.Step> path) {
      if (!path.get(0).name().equals(FramePlan.PACKET)) {
        return sdp.read(access, path);
      }
      return path.size() == 1
          ? sdp.terms().symbol("data", path)
          : packet.read(access, path.subList(1, path.size()));
    }
  }
}
