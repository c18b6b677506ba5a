package dev.rtpgen.dsl.check.passes;

import dev.rtpgen.dsl.check.Pass;
import dev.rtpgen.dsl.check.Program;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Diagnostics;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.diagnostic.Span;
import dev.rtpgen.dsl.model.Declaration;
import dev.rtpgen.dsl.model.EnumType;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.JavaBinding;
import dev.rtpgen.dsl.model.JavaBinding.Component;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import java.util.List;
import java.util.Optional;

/** The record or enum that {@code @java} names can hold every value that decoding can find. */
final class CheckBindings implements Pass {
  @Override
  public Program run(Program program, Diagnostics diagnostics) {
    for (Declaration declaration : program.schema().declarations()) {
      if (declaration instanceof EnumType type) {
        check(type, program, diagnostics);
      } else if (!program.flawed().contains(declaration.name())) {
        check((Struct) declaration, program, diagnostics);
      }
    }
    return program;
  }

  private static void check(EnumType type, Program program, Diagnostics diagnostics) {
    if (type.constants().size() < 1L << type.bits()
        && type.doc().binding().filter(b -> b.unrecognized() == null).isPresent()) {
      long first = 0;
      while (type.constant(first).isPresent()) {
        first++;
      }
      diagnostics.report(
          Code.BAD_BINDING,
          program.span(type.position()),
          type.name().name()
              + " has no constant for "
              + first
              + ", which its "
              + type.bits()
              + " bits can hold",
          "name every number, or add a constant marked @Unrecognized for the rest");
    }
  }

  private static void check(Struct struct, Program program, Diagnostics diagnostics) {
    Optional<JavaBinding> binding = struct.doc().binding();
    for (Field field : struct.fields()) {
      try {
        checkAccess(struct, field, program);
        if (binding.isPresent() && field.isStored()) {
          check(struct, field, binding.get(), program.span(field.position()), program.schema());
        }
      } catch (Refusal refusal) {
        refusal.reportTo(diagnostics);
      }
    }
    if (binding.isPresent() && struct.isUnion()) {
      diagnostics.report(
          Code.BAD_BINDING, program.span(struct.position()), "a union cannot be a Java record");
    }
    for (Component component : binding.map(JavaBinding::components).orElse(List.of())) {
      Optional<Field> field = struct.field(component.fieldName());
      if (field.filter(Field::isStored).isEmpty()) {
        diagnostics.report(
            Code.BAD_BINDING,
            program.span(field.map(Field::position).orElse(struct.position())),
            "the component "
                + component.name()
                + " is no field of "
                + struct.name().name()
                + "'s value",
            "leave it out; constant and derived fields are written for you");
      }
    }
  }

  private static void checkAccess(Struct struct, Field field, Program program) {
    JavaBinding used =
        declarationOf(field.type().leaf(), program.schema())
            .flatMap(d -> d.doc().binding())
            .orElse(null);
    if (used != null
        && !used.isPublic()
        && !used.packageName().equals(struct.name().packageName())) {
      throw new Refusal(
          Code.BAD_BINDING,
          program.span(field.position()),
          used.className() + " is not public, so another package cannot use it");
    }
  }

  /** The component that holds a field; a record without one is refused. */
  static Component component(JavaBinding binding, String field, Span at) {
    return binding
        .component(field)
        .orElseThrow(
            () ->
                new Refusal(
                    Code.BAD_BINDING, at, binding.className() + " needs a component for " + field));
  }

  private static void check(
      Struct struct, Field field, JavaBinding binding, Span at, Schema schema) {
    Component component = component(binding, field.name(), at);
    String name = component.name();
    Type leaf = field.type().leaf();
    int needed = bitsNeeded(leaf, struct);
    if (component.depth() != depth(field.type())) {
      String shape = List.of("no list", "a list", "a list of lists").get(depth(field.type()));
      throw new Refusal(Code.BAD_BINDING, at, name + " must be " + shape + ", as its field is");
    } else if (needed > 0 && component.integerBits() > 0) {
      if (component.integerBits() < needed) {
        String wider = needed > Long.SIZE ? "BigInteger" : needed > Integer.SIZE ? "long" : "int";
        throw new Refusal(
            Code.BAD_BINDING,
            at,
            component.leaf()
                + " is too narrow for "
                + name
                + ", whose values need "
                + needed
                + " bits with the sign",
            "make it "
                + wider
                + (component.integerBits() + 1 == needed ? ", or make the field signed" : ""));
      }
    } else if (!typesFor(leaf, schema).contains(component.unboxed())
        && !typesFor(leaf, schema).contains(component.leaf())) {
      String wanted = String.join(" or ", typesFor(leaf, schema));
      throw new Refusal(
          Code.BAD_BINDING, at, name + " is held in " + wanted + ", not in " + component.leaf());
    }
    if (field.canBeAbsent() && component.isPrimitive()) {
      throw new Refusal(
          Code.BAD_BINDING,
          at,
          name + " can be absent, which " + component.leaf() + " cannot show",
          "use the boxed type, or an Optional");
    } else if (!field.canBeAbsent() && component.wrapper() != JavaBinding.Wrapper.NONE) {
      throw new Refusal(
          Code.BAD_BINDING,
          at,
          name + " is an Optional, but is never absent",
          "say when it is, with @Field(when = ...) or the like");
    }
  }

  private static List<String> typesFor(Type leaf, Schema schema) {
    Optional<Declaration> named = declarationOf(leaf, schema);
    if (named.isPresent()) {
      List<String> names =
          named
              .get()
              .doc()
              .binding()
              .map(JavaBinding::simpleNames)
              .orElse(List.of(named.get().name().name()));
      return List.of(names.get(names.size() - 1));
    } else if (leaf instanceof Type.Bool) {
      return List.of("boolean");
    } else if (leaf.isScalar()) {
      return List.of("an integer type");
    }
    return leaf instanceof Type.ByteString string && string.isText()
        ? List.of("String")
        : List.of("Bytes", "byte[]");
  }

  /** The width of the narrowest signed integer that holds every value; 0 if it is no integer. */
  private static int bitsNeeded(Type leaf, Struct struct) {
    if (leaf instanceof Type.Int integer) {
      return integer.bits() + (integer.signed() ? 0 : 1);
    } else if (leaf instanceof Type.DynamicInt integer
        && integer.bits() instanceof Expr.Argument width) {
      List<Range> allowed = struct.parameter(width.name()).orElseThrow().allowed();
      long widest = allowed.stream().mapToLong(Range::high).max().orElse(Long.SIZE - 1);
      return (int) Math.max(1, Math.min(Long.SIZE - 1, widest)) + (integer.signed() ? 0 : 1);
    }
    return leaf instanceof Type.DynamicInt
        ? Long.SIZE
        : leaf instanceof Type.VarInt varInt ? varInt.code().valueBits() + 1 : 0;
  }

  private static Optional<Declaration> declarationOf(Type leaf, Schema schema) {
    if (leaf instanceof Type.Nested nested) {
      return Optional.of(schema.struct(nested.name()));
    }
    return leaf instanceof Type.Enumerated named
        ? Optional.of(schema.enumType(named.name()))
        : Optional.empty();
  }

  private static int depth(Type type) {
    return type instanceof Type.ListOf list ? 1 + depth(list.element()) : 0;
  }
}
