package dev.rtpgen.generator.sdp;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.core.spi.Components;
import dev.rtpgen.dsl.model.JavaBinding;
import dev.rtpgen.dsl.model.JavaBinding.Component;
import dev.rtpgen.dsl.model.sdp.PayloadDeclaration;
import dev.rtpgen.dsl.model.sdp.TextField;
import dev.rtpgen.dsl.model.sdp.TextType;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.names.Conversion;
import dev.rtpgen.generator.names.UserTypes;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads and makes the records of a payload, whether they are generated or a user's own. */
record SdpValues(SdpTypes types) {
  /** The user's class for an enum or a group. */
  Optional<JavaBinding> inner(String className) {
    return types
        .declaration()
        .doc()
        .binding()
        .flatMap(own -> types.declaration().doc().binding(className));
  }

  /** A field of a record, in the type that a generated record has. */
  CodeBlock read(CodeBlock record, List<TextField> siblings, TextField field) {
    return owner(siblings)
        .map(binding -> conversion(binding, field).fromRecord(record))
        .orElseGet(() -> CodeBlock.of("$L.$L()", record, types.accessor(siblings, field)));
  }

  /** The same as a function. */
  CodeBlock getter(TypeName record, List<TextField> siblings, TextField field) {
    return owner(siblings).isPresent()
        ? CodeBlock.of("($T owner) -> $L", record, read(CodeBlock.of("owner"), siblings, field))
        : CodeBlock.of("$T::$L", record, types.accessor(siblings, field));
  }

  /** The {@code rate}, {@code channels} or {@code unknown} of a payload named {@code value}. */
  CodeBlock stream(String name) {
    JavaBinding binding = types.declaration().doc().binding().orElse(null);
    if (binding == null || binding.component(name).isPresent()) {
      CodeBlock value = CodeBlock.of("value.$L()", name);
      return binding != null && name.equals("unknown")
          ? CodeBlock.of("$T.required($S, $L)", Components.class, name, value)
          : value;
    } else if (name.equals("unknown")) {
      return CodeBlock.of("$T.of()", List.class);
    }
    PayloadDeclaration payload = (PayloadDeclaration) types.declaration();
    return CodeBlock.of(
        "$L", (name.equals("rate") ? payload.rates() : payload.channels()).only().orElseThrow());
  }

  /** A user's record of these fields, from a variable named {@code values}. */
  Optional<CodeBlock> construct(List<TextField> fields) {
    return owner(fields)
        .map(
            binding ->
                UserTypes.construct(
                    binding,
                    Flow.list(
                        binding.components().stream()
                            .map(each -> argument(binding, each, fields)))));
  }

  private CodeBlock argument(JavaBinding binding, Component component, List<TextField> fields) {
    TextField field =
        fields.stream()
            .filter(each -> each.name().equals(component.fieldName()))
            .findFirst()
            .orElse(null);
    if (field == null) {
      return CodeBlock.of("values.$L()", component.fieldName());
    }
    CodeBlock value =
        CodeBlock.of(
            "values.<$T>$L($S)",
            types.of(field.type()).box(),
            field.canBeNull() ? "find" : "get",
            field.key());
    return conversion(binding, field).toComponent(value, true);
  }

  private Conversion conversion(JavaBinding binding, TextField field) {
    TextType leaf = field.type().leaf();
    TypeName usual = leaf instanceof TextType.NumberSet ? TypeName.INT : types.of(leaf);
    return new Conversion(
        binding.component(field.name()).orElseThrow(), field.key(), usual, field.canBeNull());
  }

  private Optional<JavaBinding> owner(List<TextField> siblings) {
    if (siblings.equals(types.declaration().fields())) {
      return types.declaration().doc().binding();
    }
    return groupsIn(types.declaration().fields())
        .filter(group -> group.fields().equals(siblings))
        .findFirst()
        .flatMap(group -> inner(group.className()));
  }

  private static Stream<TextType.Group> groupsIn(List<TextField> fields) {
    return fields.stream()
        .flatMap(
            field ->
                field.type().leaf() instanceof TextType.Group group
                    ? Stream.concat(Stream.of(group), groupsIn(group.fields()))
                    : Stream.empty());
  }
}
