package dev.rtpgen.dsl.interpret.sdp;

import dev.rtpgen.core.sdp.spi.Part;
import dev.rtpgen.core.sdp.spi.SdpField;
import dev.rtpgen.core.sdp.spi.Syntax;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.sdp.TextField;
import dev.rtpgen.dsl.model.sdp.TextPart;
import dev.rtpgen.dsl.model.sdp.TextType;
import java.util.List;
import java.util.stream.LongStream;

/** Makes the runtime's grammar of a value from the model's. */
public final class TextSyntaxes {
  private TextSyntaxes() {}

  /** An enum's values are its {@link TextType.Word}s. */
  public static Syntax<?> of(TextType type) {
    if (type instanceof TextType.Int integer) {
      long[] ranges = pairs(integer.ranges());
      if (integer.hexDigits() > 0) {
        return Syntax.hexInteger(integer.hexDigits(), ranges);
      } else if (integer.hexDigits() < 0) {
        return integer.needsLong() ? Syntax.anyLongHex(ranges) : Syntax.anyHex(ranges);
      }
      return integer.needsLong() ? Syntax.longInteger(ranges) : Syntax.integer(ranges);
    } else if (type instanceof TextType.Flag flag) {
      return flag.bare() ? Syntax.bareFlag() : Syntax.flag();
    } else if (type instanceof TextType.Words words) {
      return Syntax.oneOf(words.words());
    } else if (type instanceof TextType.Binary binary) {
      return binary.base64()
          ? Syntax.base64(pairs(binary.sizes()))
          : Syntax.hex(pairs(binary.sizes()));
    } else if (type instanceof TextType.NumberSet set) {
      return Syntax.numberSet(pairs(set.ranges()));
    } else if (type instanceof TextType.ListOf list) {
      Syntax<?> element = of(list.element());
      return list.isSet()
          ? Syntax.set(list.separator(), element)
          : Syntax.list(list.separator(), element);
    } else if (type instanceof TextType.Group group) {
      return group(group);
    }
    return type instanceof TextType.Decimal ? Syntax.decimal() : Syntax.text();
  }

  static Syntax<TextRecord> group(TextType.Group group) {
    List<TextField> fields = group.fields();
    return Syntax.group(values -> TextRecord.of(fields, values), parts(group.parts()));
  }

  static long[] pairs(List<Range> ranges) {
    return ranges.stream()
        .flatMapToLong(range -> LongStream.of(range.low(), range.high()))
        .toArray();
  }

  private static List<Part<TextRecord>> parts(List<TextPart> parts) {
    return parts.stream().map(TextSyntaxes::part).toList();
  }

  private static Part<TextRecord> part(TextPart part) {
    if (part instanceof TextPart.Literal literal) {
      return Part.literal(literal.text());
    }
    return part instanceof TextPart.Option option
        ? Part.optional(parts(option.parts()))
        : field((TextField) part);
  }

  @SuppressWarnings("unchecked") // A record holds only what this very syntax has read.
  static SdpField<TextRecord, ?> field(TextField field) {
    SdpField<TextRecord, Object> made =
        SdpField.of(
            field.key(),
            (Syntax<Object>) of(field.type()),
            record -> record.fields().get(field.name()));
    made = field.required() ? made : made.optional();
    made = field.defaultText() == null ? made : made.orElse(field.defaultText());
    made = field.policy() == null ? made : made.answer(field.policy());
    made = field.added() ? made.added() : made;
    return (field.tolerant() ? made.tolerant() : made).spec(field.doc().specText());
  }
}
