package dev.rtpgen.dsl.check.passes;

import dev.rtpgen.dsl.check.Pass;
import dev.rtpgen.dsl.check.Program;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Diagnostics;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.diagnostic.Span;
import dev.rtpgen.dsl.model.JavaBinding;
import dev.rtpgen.dsl.model.JavaBinding.Component;
import dev.rtpgen.dsl.model.JavaBinding.Wrapper;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.sdp.PayloadDeclaration;
import dev.rtpgen.dsl.model.sdp.SdpDeclaration;
import dev.rtpgen.dsl.model.sdp.TextField;
import dev.rtpgen.dsl.model.sdp.TextType;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;

/** The record that a payload's {@code @java} names can hold every value that SDP can give. */
final class CheckSdpBindings implements Pass {
  private static final List<Component> STREAM =
      List.of(
          new Component("rate", Wrapper.NONE, 0, "int"),
          new Component("channels", Wrapper.NONE, 0, "int"),
          new Component("unknown", Wrapper.NONE, 1, "String"));

  @Override
  public Program run(Program program, Diagnostics diagnostics) {
    // A parameter with an error is missing from the model, and would be reported again.
    Set<String> faulty = new HashSet<>();
    diagnostics.sorted().stream().filter(d -> d.isError()).forEach(d -> faulty.add(d.file()));
    for (SdpDeclaration declaration : program.schema().sdpDeclarations()) {
      if (!faulty.contains(declaration.position().file())) {
        declaration
            .doc()
            .binding()
            .ifPresent(binding -> new Check(declaration, program, diagnostics).whole(binding));
      }
    }
    return program;
  }

  private record Check(SdpDeclaration declaration, Program program, Diagnostics diagnostics) {
    void whole(JavaBinding binding) {
      Span at = program.span(declaration.position());
      if (!(declaration instanceof PayloadDeclaration payload)) {
        diagnostics.report(Code.BAD_BINDING, at, "a token cannot be a Java record");
        return;
      }
      for (Component wanted : STREAM) {
        Component given = binding.component(wanted.name()).orElse(null);
        PayloadDeclaration.Limit limit =
            wanted.name().equals("rate") ? payload.rates() : payload.channels();
        if (given != null && !given.equals(wanted)) {
          diagnostics.report(
              Code.BAD_BINDING,
              at,
              "rate and channels are of type int, and unknown is a List<String>");
        } else if (given == null && wanted.depth() == 0 && limit.only().isEmpty()) {
          diagnostics.report(
              Code.BAD_BINDING,
              at,
              binding.className() + " has nowhere to keep the stream's " + wanted.name(),
              "add the component int " + wanted.name() + ", or allow just one value");
        }
      }
      fields(binding, declaration.fields(), STREAM.stream().map(Component::name).toList(), at);
    }

    private void fields(JavaBinding binding, List<TextField> fields, List<String> others, Span at) {
      for (Component component : binding.components()) {
        String name = component.fieldName();
        if (!others.contains(name)
            && fields.stream().noneMatch(field -> field.name().equals(name))) {
          diagnostics.report(
              Code.BAD_BINDING,
              at,
              "the component "
                  + component.name()
                  + " has no place in the text of "
                  + binding.className());
        }
      }
      for (TextField field : fields) {
        try {
          field(binding, field, program.span(field.position()));
        } catch (Refusal refusal) {
          refusal.reportTo(diagnostics);
        }
      }
    }

    private void field(JavaBinding binding, TextField field, Span at) {
      Component component = CheckBindings.component(binding, field.name(), at);
      String name = component.name();
      if (component.depth() != depth(field.type()) || !holds(component, field.type().leaf(), at)) {
        throw new Refusal(
            Code.BAD_BINDING,
            at,
            "the Java type of " + name + " cannot hold every value of " + field.key());
      } else if (field.canBeNull() && component.isPrimitive()) {
        throw new Refusal(
            Code.BAD_BINDING,
            at,
            name + " can be left out, which " + component.leaf() + " cannot show",
            "use the boxed type or an Optional, or give orElse");
      } else if (!field.canBeNull() && component.wrapper() != Wrapper.NONE) {
        throw new Refusal(
            Code.BAD_BINDING,
            at,
            name + " is an Optional, but always has a value",
            "drop the Optional; a list that is left out is empty");
      }
    }

    private boolean holds(Component component, TextType leaf, Span at) {
      if (leaf instanceof TextType.Int integer) {
        return component.integerBits() >= bitsNeeded(integer.ranges());
      } else if (leaf instanceof TextType.NumberSet set) {
        return component.integerBits() >= bitsNeeded(set.ranges());
      } else if (leaf instanceof TextType.Words words) {
        return inner(words.className(), at).simpleNames().contains(component.leaf());
      } else if (leaf instanceof TextType.Group group) {
        JavaBinding inner = inner(group.className(), at);
        fields(inner, group.fields(), List.of(), at);
        return inner.simpleNames().contains(component.leaf());
      } else if (leaf instanceof TextType.Binary) {
        return List.of("Bytes", "byte[]").contains(component.leaf());
      }
      String wanted =
          leaf instanceof TextType.Flag
              ? "boolean"
              : leaf instanceof TextType.Decimal ? "BigDecimal" : "String";
      return component.unboxed().equals(wanted);
    }

    private JavaBinding inner(String className, Span at) {
      return declaration
          .doc()
          .binding(className)
          .orElseThrow(
              () ->
                  new Refusal(
                      Code.BAD_BINDING, at, "no @java names a class \"as " + className + "\""));
    }
  }

  private static int bitsNeeded(List<Range> ranges) {
    return ranges.stream()
        .flatMapToLong(range -> LongStream.of(range.low(), range.high()))
        .mapToInt(end -> BigInteger.valueOf(end).bitLength() + 1)
        .max()
        .orElse(Integer.SIZE);
  }

  private static int depth(TextType type) {
    return type instanceof TextType.ListOf list ? 1 + depth(list.element()) : type.isList() ? 1 : 0;
  }
}
