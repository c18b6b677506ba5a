package dev.rtpgen.cli.formats;

import dev.rtpgen.dsl.model.Doc;
import dev.rtpgen.dsl.model.Membership;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.dsl.model.sdp.AttributeDeclaration;
import dev.rtpgen.dsl.model.sdp.PayloadDeclaration;
import dev.rtpgen.rtp.RtcpPacket;
import dev.rtpgen.rtp.XrBlock;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Draws up the catalogue from a schema. */
final class Listing {
  private Listing() {}

  static List<Section> of(Schema schema) {
    return List.of(
        new Section(
            "payloads",
            "Payload formats",
            List.of("Media type", "Static", "Name", "Layout", "Specification"),
            sdpDeclarations(schema, PayloadDeclaration.class)
                .sorted(Comparator.comparing(Listing::mediaType, String.CASE_INSENSITIVE_ORDER))
                .map(Listing::payload)
                .toList()),
        new Section(
            "rtcp_packets",
            "RTCP packets",
            List.of("Type", "Format", "Name", "Specification"),
            members(schema, RtcpPacket.class)
                .sorted(by("packet_type").thenComparing(by("subtype")))
                .map(Listing::packet)
                .toList()),
        new Section(
            "xr_blocks",
            "XR blocks",
            List.of("Type", "Name", "a=rtcp-xr", "Specification"),
            members(schema, XrBlock.class)
                .sorted(by("block_type"))
                .map(block -> block(schema, block))
                .toList()),
        new Section(
            "header_extensions",
            "Header extensions",
            List.of("a=extmap", "Name", "Layout", "Specification"),
            sdpDeclarations(schema, AttributeDeclaration.class)
                .filter(AttributeDeclaration::isExtension)
                .map(Listing::extension)
                .toList()));
  }

  private static Section.Row extension(AttributeDeclaration extension) {
    String layout = extension.layout().struct().name();
    Map<String, Object> facts = common(extension.name(), extension.doc());
    facts.put("uris", extension.tokens());
    facts.put("layout", layout);
    return row(facts, extension.doc(), extension.tokens().get(0), extension.name().name(), layout);
  }

  private static Section.Row payload(PayloadDeclaration payload) {
    List<Integer> types =
        payload.staticTypes().stream().map(PayloadDeclaration.StaticType::number).toList();
    List<String> layouts =
        payload.bodies().stream().map(body -> body.struct().name()).distinct().toList();
    Map<String, Object> facts = common(payload.name(), payload.doc());
    facts.put("encoding", payload.encoding());
    facts.put("kinds", payload.kinds());
    facts.put("static_types", types);
    facts.put("layouts", layouts);
    return row(
        facts,
        payload.doc(),
        mediaType(payload),
        join(types),
        payload.name().name(),
        join(layouts));
  }

  private static Section.Row packet(Struct packet) {
    Map<String, Object> facts = common(packet.name(), packet.doc());
    facts.put("packet_types", numbers(packet, "packet_type"));
    facts.put("subtypes", numbers(packet, "subtype"));
    return row(
        facts,
        packet.doc(),
        Range.text(ranges(packet, "packet_type")),
        Range.text(ranges(packet, "subtype")),
        packet.name().name());
  }

  private static Section.Row block(Schema schema, Struct block) {
    List<String> tokens =
        sdpDeclarations(schema, AttributeDeclaration.class)
            .filter(token -> token.blocks().contains(block.name()))
            .flatMap(token -> token.tokens().stream())
            .toList();
    List<String> settings =
        selectors(block).map(Membership.Selector::setting).filter(Objects::nonNull).toList();
    Map<String, Object> facts = common(block.name(), block.doc());
    facts.put("block_types", numbers(block, "block_type"));
    facts.put("settings", settings);
    facts.put("tokens", tokens);
    String type = Range.text(ranges(block, "block_type"));
    return row(
        facts,
        block.doc(),
        settings.isEmpty() ? type : type + " (" + join(settings) + ")",
        block.name().name(),
        join(tokens));
  }

  private static Map<String, Object> common(TypeRef name, Doc doc) {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("name", name.name());
    facts.put("package", name.packageName());
    facts.put("spec", doc.specText());
    return facts;
  }

  private static Section.Row row(Map<String, Object> facts, Doc doc, String... cells) {
    Doc.Spec spec = doc.spec();
    String document = spec == null ? "" : spec.document();
    return new Section.Row(Stream.concat(Stream.of(cells), Stream.of(document)).toList(), facts);
  }

  private static String mediaType(PayloadDeclaration payload) {
    return payload.kinds().get(0) + "/" + payload.encoding();
  }

  private static <T> Stream<T> sdpDeclarations(Schema schema, Class<T> kind) {
    return schema.sdpDeclarations().stream().filter(kind::isInstance).map(kind::cast);
  }

  private static Stream<Struct> members(Schema schema, Class<?> union) {
    return schema.membersOf(new TypeRef(union.getPackageName(), union.getSimpleName())).stream();
  }

  private static Comparator<Struct> by(String selector) {
    return Comparator.comparingLong(
        member -> ranges(member, selector).stream().mapToLong(Range::low).min().orElse(-1));
  }

  private static List<Long> numbers(Struct member, String selector) {
    return ranges(member, selector).stream()
        .flatMap(range -> LongStream.rangeClosed(range.low(), range.high()).boxed())
        .toList();
  }

  private static List<Range> ranges(Struct member, String selector) {
    return selectors(member)
        .filter(candidate -> candidate.name().equals(selector))
        .flatMap(found -> found.values().stream())
        .toList();
  }

  private static Stream<Membership.Selector> selectors(Struct member) {
    return Objects.requireNonNull(member.membership()).selectors().stream();
  }

  private static String join(List<?> items) {
    return items.stream().map(Object::toString).collect(Collectors.joining(", "));
  }
}
