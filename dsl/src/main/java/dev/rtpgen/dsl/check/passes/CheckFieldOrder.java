package dev.rtpgen.dsl.check.passes;

import dev.rtpgen.dsl.check.Program;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Diagnostics;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import java.util.ArrayList;
import java.util.List;

/** What follows a field that takes the remaining bytes can still be found, and so can a trailer. */
final class CheckFieldOrder implements StructCheck {
  @Override
  public void check(Struct struct, Program program, Diagnostics diagnostics) {
    if (struct.isPacked()) {
      return;
    }
    List<Field> greedy = new ArrayList<>();
    for (int i = 0; i < struct.fields().size(); i++) {
      Field field = struct.fields().get(i);
      try {
        if (field.type() instanceof Type.Trailer) {
          checkTrailer(struct, i, greedy, program);
        } else {
          greedy.forEach(earlier -> checkAfter(earlier, field, struct, program));
        }
      } catch (Refusal refusal) {
        refusal.reportTo(diagnostics);
        return;
      }
      if (field.takesWhatIsLeft(program.schema())) {
        greedy.add(field);
      }
    }
  }

  private static void checkAfter(Field greedy, Field field, Struct struct, Program program) {
    if (field.role() instanceof Role.Size) {
      throw new Refusal(
          Code.FIELD_ORDER,
          program.span(field.position()),
          "the size field " + field.name() + " must come before " + describe(greedy));
    }
    if (greedy.presence() instanceof Field.IfBytesLeft
        && field.type() instanceof Type.Align align
        && align.bytes() > 1) {
      throw new Refusal(
          Code.FIELD_ORDER,
          program.span(field.position()),
          "align cannot follow "
              + describe(greedy)
              + ": without it, the padding would be read in its place",
          "say when " + greedy.name() + " is there with if");
    }
    boolean fixed =
        field.isAlwaysOnWire()
            && field.within() == null
            && program.schema().fixedBits(field.type(), struct).isPresent();
    if (!fixed
        && !Conditions.areAlternatives(greedy, field)
        && !(field.type() instanceof Type.Align)) {
      throw new Refusal(
          Code.FIELD_ORDER,
          program.span(field.position()),
          field.name() + " has no fixed size, so it cannot follow " + describe(greedy),
          greedy.presence() instanceof Field.IfBytesLeft
              ? "put both in one optional struct"
              : "give " + greedy.name() + " a length");
    }
  }

  private static void checkTrailer(Struct struct, int index, List<Field> greedy, Program program) {
    Field trailer = struct.fields().get(index);
    if (index < struct.fields().size() - 1) {
      throw new Refusal(
          Code.FIELD_ORDER, program.span(trailer.position()), "a trailer must be the last field");
    }
    if (greedy.isEmpty()) {
      return;
    }
    int first = Models.indexOf(struct, greedy.get(0).name());
    for (Expr node : Models.throughLets(trailer.condition().orElse(Expr.TRUE), struct)) {
      int needed =
          node.readPath().map(path -> Models.indexOf(struct, path.first().name())).orElse(-1);
      if (needed >= first && needed < index) {
        throw new Refusal(
            Code.FIELD_ORDER,
            program.span(trailer.position()),
            "the condition of "
                + trailer.name()
                + " names "
                + struct.fields().get(needed).name()
                + ", but must be known before "
                + describe(greedy.get(0)));
      }
    }
  }

  private static String describe(Field greedy) {
    return greedy.name()
        + (greedy.presence() instanceof Field.IfBytesLeft
            ? ", which is optional"
            : ", which runs to the end");
  }
}
