package dev.rtpgen.schema.docs;

import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.SdpViolation;
import dev.rtpgen.core.sdp.spi.PayloadFormat;
import dev.rtpgen.core.sdp.spi.XrFormat;
import dev.rtpgen.dsl.interpret.sdp.InterpretedFormats;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.sdp.AttributeDeclaration;
import dev.rtpgen.dsl.model.sdp.PayloadDeclaration;
import dev.rtpgen.dsl.model.sdp.SdpDeclaration;
import dev.rtpgen.dsl.model.sdp.TextField;
import dev.rtpgen.dsl.model.sdp.TextPart;
import dev.rtpgen.dsl.model.sdp.TextType;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Makes up SDP for a declaration. It tries the plainest values first and then others, until the
 * declaration's own parser finds nothing wrong, so an example always keeps the rules.
 */
final class SdpSamples {
  private static final int ATTEMPTS = 400;
  private static final int MOST_OPTIONAL = 4;
  private static final int MOST_BYTES = 64;

  private final InterpretedFormats formats;
  private final List<Long> numbersInRules;
  private final Random random = new Random(1);
  private final long firstNumber;
  private boolean plainest;

  SdpSamples(Schema schema, SdpDeclaration declaration) {
    Schema alone = new Schema(schema.declarations(), Set.of(declaration.name().packageName()));
    formats = new InterpretedFormats(alone.withSdpDeclarations(List.of(declaration)));
    // A token's numbers are mostly sizes in bytes, and those of fmtp mostly small.
    firstNumber = declaration instanceof AttributeDeclaration ? 200 : 1;
    numbersInRules =
        declaration.rules().stream()
            .flatMap(rule -> rule.condition().descendants())
            .flatMap(
                e ->
                    e instanceof Expr.Literal literal ? Stream.of(literal.value()) : Stream.empty())
            .flatMap(value -> Stream.of(value, value + 1, value - 1))
            .toList();
  }

  /** A media description with the required parameters, and a few of the others. */
  Optional<List<String>> media(PayloadDeclaration payload) {
    PayloadFormat<?> parser = formats.payloadFormats().get(0);
    Function<MediaFormat, List<SdpViolation>> check = format -> parser.examine(format).violations();
    Optional<MediaFormat> found = search(() -> required(payload), check);
    int added = 0;
    for (TextField field : payload.fields()) {
      if (found.isPresent() && !field.required() && added < MOST_OPTIONAL) {
        MediaFormat base = found.get();
        Optional<MediaFormat> more = search(() -> with(base, payload, field), check);
        added += more.isPresent() ? 1 : 0;
        found = Optional.of(more.orElse(base));
      }
    }
    return found.map(format -> lines(format, payload));
  }

  /** The attribute with the token, as full as the rules allow. */
  Optional<List<String>> attribute(AttributeDeclaration token) {
    if (token.isExtension()) {
      return search(
              () -> value(token.value(), 0),
              text -> formats.extensionFormats().get(0).examine(text, 0))
          .map(text -> List.of(("a=extmap:1 " + token.tokens().get(0) + " " + text).strip()));
    }
    XrFormat<?> parser = formats.xrFormats().get(0);
    return search(
            () -> token.tokens().get(0) + value(token.value(), 0),
            text -> parser.match(text, 0, 0).violations())
        .map(text -> List.of("a=rtcp-xr:" + text));
  }

  private <T> Optional<T> search(Supplier<T> make, Function<T, List<SdpViolation>> check) {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      plainest = attempt == 0;
      T candidate = make.get();
      if (check.apply(candidate).isEmpty()) {
        return Optional.of(candidate);
      }
    }
    return Optional.empty();
  }

  private MediaFormat required(PayloadDeclaration payload) {
    String kind = payload.kinds().get(0);
    int type = MediaFormat.FIRST_DYNAMIC_TYPE;
    long rate = number(payload.rates().ranges(), kind.equals("audio") ? 48000 : 90000, 8000);
    long channels =
        number(payload.channels().ranges(), payload.channels().ranges().isEmpty() ? 1 : 2);
    if (!payload.staticTypes().isEmpty() && plainest) {
      PayloadDeclaration.StaticType fixed = payload.staticTypes().get(0);
      type = fixed.number();
      rate = fixed.rate();
      channels = fixed.channels();
    }
    MediaFormat format =
        MediaFormat.of(
            kind,
            type,
            payload.encoding(),
            (int) Math.max(1, rate),
            channels <= 1 ? 0 : (int) channels,
            "");
    for (TextField field : payload.fields()) {
      // A rule may ask for a parameter that is declared optional.
      if (field.required() || (!plainest && random.nextInt(4) == 0)) {
        format = with(format, payload, field);
      }
    }
    return format;
  }

  private MediaFormat with(MediaFormat format, PayloadDeclaration payload, TextField field) {
    String value =
        plainest && field.defaultText() != null && !(field.type() instanceof TextType.Flag)
            ? field.defaultText()
            : value(field.type(), 0);
    if (field.type() instanceof TextType.ListOf && !payload.keyless()) {
      value = value.replace(";", "; " + field.key() + "=");
    }
    boolean bare = field.type() instanceof TextType.Flag flag && flag.bare();
    String parameter = payload.keyless() ? value : bare ? field.key() : field.key() + "=" + value;
    String fmtp = format.fmtp().isEmpty() ? parameter : format.fmtp() + "; " + parameter;
    return MediaFormat.of(
        payload.kinds().get(0),
        format.payloadType(),
        format.encoding(),
        format.clockRate(),
        format.channels(),
        fmtp);
  }

  private static List<String> lines(MediaFormat format, PayloadDeclaration payload) {
    List<String> lines = new ArrayList<>();
    lines.add("m=" + payload.kinds().get(0) + " 5004 RTP/AVP " + format.payloadType());
    lines.add("a=rtpmap:" + format.payloadType() + " " + format.rtpmap());
    if (!format.fmtp().isEmpty()) {
      lines.add("a=fmtp:" + format.payloadType() + " " + format.fmtp());
    }
    if (payload.times().ptime() > 0) {
      lines.add("a=ptime:" + payload.times().ptime());
    }
    return lines;
  }

  /** A value, for the field at a position of its group. */
  private String value(TextType type, int position) {
    if (type instanceof TextType.Int integer) {
      long value = number(integer.ranges(), firstNumber + position);
      return integer.hexDigits() <= 0
          ? Long.toString(value, integer.hexDigits() == 0 ? 10 : 16)
          : HexFormat.of().toHexDigits(value, integer.hexDigits());
    } else if (type instanceof TextType.Words words) {
      return pick(words.words()).text();
    } else if (type instanceof TextType.Binary binary) {
      byte[] bytes = new byte[(int) Math.max(1, Math.min(MOST_BYTES, number(binary.sizes(), 3)))];
      random.nextBytes(bytes);
      return binary.base64()
          ? Base64.getEncoder().encodeToString(bytes)
          : HexFormat.of().formatHex(bytes);
    } else if (type instanceof TextType.NumberSet set) {
      return Long.toString(number(set.ranges(), 1));
    } else if (type instanceof TextType.ListOf list) {
      String first = value(list.element(), position);
      return pick(List.of(false, true))
          ? first + list.separator() + value(list.element(), position + 1)
          : first;
    } else if (type instanceof TextType.Group group) {
      return parts(group.parts(), group.fields());
    }
    return type instanceof TextType.Flag
        ? pick(List.of("1", "0"))
        : type instanceof TextType.Decimal ? "12.5" : "example";
  }

  private String parts(List<TextPart> parts, List<TextField> fields) {
    StringBuilder text = new StringBuilder();
    for (TextPart part : parts) {
      if (part instanceof TextPart.Literal literal) {
        text.append(literal.text());
      } else if (part instanceof TextField field) {
        text.append(value(field.type(), fields.indexOf(field)));
      } else if (pick(List.of(true, false))) {
        text.append(parts(((TextPart.Option) part).parts(), fields));
      }
    }
    return text.toString();
  }

  private long number(List<Range> ranges, long... liked) {
    Stream<Long> ends = ranges.stream().flatMap(range -> Stream.of(range.low(), range.high()));
    return pick(
        Stream.of(
                LongStream.of(liked).boxed(),
                ends,
                Stream.of(1L, 2L, 3L, 4L),
                numbersInRules.stream())
            .flatMap(Function.identity())
            .filter(value -> ranges.isEmpty() || Range.contain(ranges, value))
            .toList());
  }

  private <T> T pick(List<T> options) {
    return options.get(plainest ? 0 : random.nextInt(options.size()));
  }
}
