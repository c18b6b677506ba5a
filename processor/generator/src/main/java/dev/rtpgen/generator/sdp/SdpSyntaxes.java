package dev.rtpgen.generator.sdp;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.core.sdp.spi.Part;
import dev.rtpgen.core.sdp.spi.Policy;
import dev.rtpgen.core.sdp.spi.SdpField;
import dev.rtpgen.core.sdp.spi.Syntax;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.sdp.TextField;
import dev.rtpgen.dsl.model.sdp.TextPart;
import dev.rtpgen.dsl.model.sdp.TextType;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The code that builds the grammar of a payload's or token's values. */
record SdpSyntaxes(SdpTypes types) {
  CodeBlock of(TextType type) {
    if (type instanceof TextType.Int integer) {
      if (integer.hexDigits() < 0) {
        return call(integer.needsLong() ? "anyLongHex" : "anyHex", pairs(integer.ranges()));
      }
      return integer.hexDigits() > 0
          ? call("hexInteger", CodeBlock.of("$L, $L", integer.hexDigits(), pairs(integer.ranges())))
          : call(integer.needsLong() ? "longInteger" : "integer", pairs(integer.ranges()));
    } else if (type instanceof TextType.Flag flag) {
      return call(flag.bare() ? "bareFlag" : "flag", CodeBlock.of(""));
    } else if (type instanceof TextType.Words words) {
      CodeBlock constants = CodeBlock.of("$T.of($T.values())", List.class, types.of(type));
      boolean isUsers = types.values().inner(words.className()).isPresent();
      return call(
          "oneOf", isUsers ? CodeBlock.of("$L, $L", constants, strings(words.words())) : constants);
    } else if (type instanceof TextType.Binary binary) {
      return call(binary.base64() ? "base64" : "hex", pairs(binary.sizes()));
    } else if (type instanceof TextType.NumberSet set) {
      return call("numberSet", pairs(set.ranges()));
    } else if (type instanceof TextType.ListOf list) {
      return call(
          list.isSet() ? "set" : "list",
          CodeBlock.of("$S, $L", list.separator(), of(list.element())));
    } else if (type instanceof TextType.Group group) {
      return CodeBlock.of(
          "$T.<$T>group($>\n$L$<)", Syntax.class, types.of(group), group(group, types.of(group)));
    }
    return call(type instanceof TextType.Decimal ? "decimal" : "text", CodeBlock.of(""));
  }

  /** The function that makes a group's record, and its parts. */
  CodeBlock group(TextType.Group group, TypeName record) {
    CodeBlock generated = CodeBlock.of("new $T($L)", record, Flow.list(reads(group.fields())));
    return CodeBlock.of(
        "values -> $L,\n$L",
        types.values().construct(group.fields()).orElse(generated),
        parts(group.parts(), group, record));
  }

  /** Takes each field from a variable named {@code values}. */
  static Stream<CodeBlock> reads(List<TextField> fields) {
    return fields.stream()
        .map(
            field ->
                CodeBlock.of("values.$L($S)", field.canBeNull() ? "find" : "get", field.key()));
  }

  private CodeBlock parts(List<TextPart> parts, TextType.Group group, TypeName record) {
    List<CodeBlock> each = new ArrayList<>();
    for (TextPart part : parts) {
      if (part instanceof TextPart.Literal literal) {
        each.add(CodeBlock.of("\n$T.literal($S)", Part.class, literal.text()));
      } else if (part instanceof TextPart.Option option) {
        each.add(
            CodeBlock.of(
                "\n$T.<$T>optional($L)", Part.class, record, parts(option.parts(), group, record)));
      } else {
        TextField field = (TextField) part;
        each.add(CodeBlock.of("\n$L", field(field, of(field.type()), record, group.fields())));
      }
    }
    return CodeBlock.of("$T.of($>$L$<)", List.class, CodeBlock.join(each, ","));
  }

  CodeBlock field(TextField field, CodeBlock syntax, TypeName record, List<TextField> siblings) {
    CodeBlock.Builder code = CodeBlock.builder();
    code.add(
        "$T.of($S, $L,$W$L)",
        SdpField.class,
        field.key(),
        syntax,
        types.values().getter(record, siblings, field));
    if (field.defaultText() != null) {
      code.add("$Z.orElse($S)", field.defaultText());
    } else if (!field.required()) {
      code.add("$Z.optional()");
    }
    if (field.policy() != null) {
      code.add("$Z.answer($T.$L)", Policy.class, field.policy());
    }
    return code.add(field.added() ? "$Z.added()" : "")
        .add(field.tolerant() ? "$Z.tolerant()" : "")
        .build();
  }

  private static CodeBlock call(String factory, CodeBlock arguments) {
    return CodeBlock.of("$T.$L($L)", Syntax.class, factory, arguments);
  }

  static CodeBlock pairs(List<Range> ranges) {
    return Flow.list(
        ranges.stream()
            .flatMap(range -> Stream.of(range.low(), range.high()))
            .map(end -> Code.literal(end).text()));
  }

  static CodeBlock strings(List<?> items) {
    return CodeBlock.of(
        "$T.of($L)", List.class, Flow.list(items.stream().map(item -> CodeBlock.of("$S", item))));
  }
}
