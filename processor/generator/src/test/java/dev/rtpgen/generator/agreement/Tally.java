package dev.rtpgen.generator.agreement;

import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Rule;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Counts what a run has met, so that one which tests little cannot pass. */
final class Tally {
  private final Map<String, Long> outcomes = new TreeMap<>();
  private final Set<Class<?>> constructs = new HashSet<>();

  void add(String outcome) {
    outcomes.merge(outcome, 1L, Long::sum);
  }

  long count(String outcome) {
    return outcomes.getOrDefault(outcome, 0L);
  }

  Set<Class<?>> constructs() {
    return constructs;
  }

  /** Notes the model classes that a struct is made of. */
  void addConstructs(Struct struct) {
    for (Field field : struct.fields()) {
      note(field.role());
      note(field.presence());
      note(field.meaningful());
      note(field.allowed());
      Type type = field.type();
      for (; type instanceof Type.ListOf list; type = list.element()) {
        note(list);
        note(list.extent());
      }
      note(type);
      note(type instanceof Type.Int integer ? integer.little() : null);
    }
    note(struct.membership());
    for (Rule rule : struct.rules()) {
      note(rule.loop());
      rule.condition().descendants().forEach(this::note);
      for (Rule.Part part : rule.message()) {
        if (part instanceof Rule.Shown shown) {
          shown.value().descendants().forEach(this::note);
        }
      }
    }
  }

  private void note(Object construct) {
    if (construct != null) {
      constructs.add(construct.getClass());
    }
  }

  @Override
  public String toString() {
    return outcomes.toString();
  }
}
