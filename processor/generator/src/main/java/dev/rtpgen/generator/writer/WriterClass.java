package dev.rtpgen.generator.writer;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.rtpgen.core.PackedWriter;
import dev.rtpgen.core.UnionWriter;
import dev.rtpgen.core.Writer;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.plan.Step.Store;
import dev.rtpgen.dsl.plan.Steps;
import dev.rtpgen.dsl.plan.WritePlan;
import dev.rtpgen.dsl.plan.passes.MergeStores;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.names.JavaStruct;
import dev.rtpgen.generator.names.UserTypes;
import dev.rtpgen.generator.steps.Construction;
import dev.rtpgen.generator.steps.Stores;
import java.util.List;
import javax.lang.model.element.Modifier;

/** Puts a struct's writer together. */
public final class WriterClass {
  private final JavaStruct shape;
  private final WritePlan plan;
  private final WriterTerms terms;

  public WriterClass(JavaStruct shape, WritePlan plan) {
    this.shape = shape;
    this.plan = plan;
    this.terms = new WriterTerms(shape);
  }

  public TypeSpec.Builder type() {
    Class<?> base =
        shape.struct.isUnion()
            ? UnionWriter.class
            : shape.packed() ? PackedWriter.class : Writer.class;
    TypeSpec.Builder type =
        TypeSpec.classBuilder(shape.writerClass())
            .addModifiers(UserTypes.classModifiers(shape.struct.doc()))
            .superclass(ParameterizedTypeName.get(ClassName.get(base), shape.valueClass()))
            .addJavadoc("Writes a {@link $T} into a caller's bytes.\n", shape.valueClass());
    CodeBlock initialize = terms.initialization();
    if (!plan.writtenChecks().isEmpty()) {
      terms.declare(FieldSpec.builder(shape.viewClass(), "rereader", Modifier.FINAL));
      initialize =
          Flow.sequence(
              initialize,
              Flow.statement(
                  "rereader = $L", Construction.create(shape, shape.viewClass(), "settings")));
    }
    Construction.addTo(type, shape, shape.writerClass(), initialize);
    new WriterSetters(terms, type).addAll();
    shape.struct.fields().stream()
        .filter(Field::isNamed)
        .forEach(new WriterGetters(terms, type)::add);
    Construction.addLets(type, terms);
    type.addMethod(measure()).addMethod(emit());
    if (MergeStores.isWord(shape)) {
      type.addMethod(asWord());
    }
    if (shape.layout.runsToEnd()) {
      type.addMethod(takesTheRest());
    }
    return terms.addTo(type);
  }

  /** Checks go in methods of their own, since the JIT inlines only short methods. */
  private MethodSpec measure() {
    MethodSpec.Builder method =
        override("measure")
            .addCode(new WriterPrinter(terms).routine("check_widths", plan.widthChecks()))
            .addCode(new WriterPrinter(terms).print(plan.measuring()))
            .addCode(new WriterPrinter(terms).routine("check_values", plan.valueChecks()));
    return Flow.returning(method, terms.print(plan.size()).text());
  }

  private MethodSpec emit() {
    MethodSpec.Builder method =
        override("emit")
            .addParameter(Object.class, "memory")
            .addParameter(shape.positionType(), "offset")
            .addStatement("$T at = offset", shape.positionType())
            .addCode(new WriterPrinter(terms).print(plan.storing()));
    if (!plan.writtenChecks().isEmpty()) {
      List<ParameterSpec> parameters = Construction.overloads(shape).get(0);
      CodeBlock bind =
          parameters.isEmpty()
              ? Flow.NOTHING
              : CodeBlock.of(".arguments($L)", Construction.namesOf(parameters));
      method
          .addStatement("reread(rereader$L, memory, offset, at)", bind)
          .addStatement("rereader.requireUnionRules()");
    }
    return Flow.returning(method, CodeBlock.of("at"));
  }

  private MethodSpec.Builder override(String name) {
    return Flow.override(
        Modifier.PROTECTED,
        shape.positionType(),
        name + (shape.packed() ? "Bits" : shape.struct.isUnion() ? "Unknown" : ""));
  }

  private MethodSpec asWord() {
    MethodSpec.Builder method =
        MethodSpec.methodBuilder(shape.names.asWord())
            .returns(TypeName.INT)
            .addJavadoc(
                "What has been measured, for a writer that stores it with its own fields.\n");
    List<Stores.Bits> numbers =
        Steps.all(plan.storing(), Store.class)
            .flatMap(store -> Stores.numbers(terms, store).stream())
            .toList();
    return Flow.returning(method, Stores.word(numbers, 0, (int) shape.firstRun().bits()));
  }

  private MethodSpec takesTheRest() {
    Code own = terms.print(plan.takesTheRest());
    boolean asksMember = shape.struct.isUnion() && !own.isTrue();
    return Flow.returning(
        Flow.override(Modifier.PROTECTED, TypeName.BOOLEAN, "takesTheRest"),
        CodeBlock.of(asksMember ? "takesTheRest($L)" : "$L", own.text()));
  }
}
