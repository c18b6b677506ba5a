package dev.rtpgen.schema.docs;

import dev.rtpgen.core.Severity;
import dev.rtpgen.dsl.diagnostic.Words;
import dev.rtpgen.dsl.model.BitDiagram;
import dev.rtpgen.dsl.model.Doc;
import dev.rtpgen.dsl.model.EnumType;
import dev.rtpgen.dsl.model.ExprText;
import dev.rtpgen.dsl.model.Let;
import dev.rtpgen.dsl.model.Membership;
import dev.rtpgen.dsl.model.Parameter;
import dev.rtpgen.dsl.model.Rule;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.model.TypeRef;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** What a page says about a struct or union. */
final class StructSections {
  private final Schema schema;
  private final Links links;
  private final Struct struct;

  StructSections(Schema schema, Links links, Struct struct) {
    this.schema = schema;
    this.links = links;
    this.struct = struct;
  }

  static Stream<TypeRef> enumsOf(Struct struct) {
    return struct.fields().stream()
        .map(field -> field.type().leaf())
        .filter(Type.Enumerated.class::isInstance)
        .map(type -> ((Type.Enumerated) type).name())
        .distinct();
  }

  /** What selects a member of a union. */
  static Text selection(Struct member) {
    return Text.join(
        " and ",
        Objects.requireNonNull(member.membership()).selectors().stream()
            .map(StructSections::selection));
  }

  private static Text selection(Membership.Selector selector) {
    Text setting =
        selector.setting() == null
            ? Text.EMPTY
            : Text.of(" (setting ", Text.code(selector.setting()), ")");
    return Text.of(Text.code(selector.name()), " is ", Wording.ranges(selector.values()), setting);
  }

  static void addEnum(Page page, EnumType type) {
    page.comment(type.doc());
    page.paragraph(
        Words.count(type.bits(), "bit"),
        type.isComplete() ? "." : "; a number without a name is kept as it is.",
        type.doc().spec() == null ? "" : Text.of(" See ", Links.toSpec(type.doc().spec()), "."));
    page.table(
        type.constants().stream()
            .map(c -> List.of(Text.code(c.name()), Text.of(c.value()), Text.flat(c.doc().text())))
            .toList(),
        "Name",
        "Value",
        "Meaning");
  }

  /** The sections from the layout on; the page's opening is the caller's. */
  void addTo(Page page) {
    page.paragraph(setting());
    BitDiagram diagram = BitDiagram.of(schema, struct);
    if (!diagram.rows().isEmpty()) {
      page.blocks.add(new Block.Diagram(struct.name().name(), diagram));
    }
    new FieldRows(schema, links, struct, diagram).addTo(page);
    page.section(
        "Parameters",
        struct.parameters().stream().map(StructSections::parameter).toList(),
        "Parameter",
        "Range",
        "Default",
        "Meaning");
    page.section("Members", members(), "Member", "Selected when", "Summary");
    for (TypeRef name : enumsOf(struct).toList()) {
      page.heading(2, Links.enumHeading(name));
      addEnum(page, schema.enumType(name));
    }
    page.section(
        "Computed values",
        struct.lets().stream().map(StructSections::let).toList(),
        "Name",
        "Value",
        "Meaning");
    page.section(
        "Rules",
        struct.rules().stream().map(rule -> rule(rule, struct.doc())).toList(),
        "Requirement",
        "If broken");
    ExampleSections.addTo(page, schema, struct);
  }

  /** A sentence or two on how large it is and where it belongs. */
  private Text setting() {
    Text size =
        schema.layout(struct).constantBits().stream()
            .mapToObj(b -> b % 8 == 0 ? Words.count(b / 8, "byte") : Words.count(b, "bit"))
            .map(count -> Text.of("It takes ", count, "."))
            .findFirst()
            .orElse(Text.EMPTY);
    Membership membership = struct.membership();
    Text place = Text.EMPTY;
    if (membership != null) {
      place =
          Text.of("This is the ", links.to(membership.union()), " whose ", selection(struct), ".");
    } else if (struct.isUnion()) {
      place = Text.of("Every member has this layout. Bytes that no member claims are kept in it.");
    } else if (struct.isPacked()) {
      place = Text.of("It is packed: its fields need not start or end on a byte.");
    }
    return Text.join(" ", Stream.of(place, size));
  }

  private static List<Text> parameter(Parameter parameter) {
    Long value = parameter.defaultValue();
    String range =
        parameter.allowed().isEmpty() ? "any integer" : Wording.ranges(parameter.allowed());
    String shown =
        value == null ? "" : parameter.isBool() ? Boolean.toString(value != 0) : value.toString();
    return List.of(
        Text.code(parameter.name()),
        Text.of(parameter.isBool() ? "false, true" : range),
        Text.of(shown),
        Text.flat(parameter.doc().text()));
  }

  private List<List<Text>> members() {
    return schema.membersOf(struct.name()).stream()
        .sorted(
            Comparator.comparingLong(StructSections::firstNumber)
                .thenComparing(m -> m.name().toString()))
        .map(m -> List.of(links.to(m.name()), selection(m), IndexPage.summary(m.doc())))
        .toList();
  }

  private static long firstNumber(Struct member) {
    return Objects.requireNonNull(member.membership()).selectors().get(0).values().get(0).low();
  }

  private static List<Text> let(Let let) {
    return List.of(
        Text.code(let.name()), Text.code(ExprText.of(let.value())), Text.flat(let.doc().text()));
  }

  static List<Text> rule(Rule rule, Doc owner) {
    Rule.Loop loop = rule.loop();
    Text scope =
        loop == null
            ? Text.EMPTY
            : Text.of(
                "for every position ",
                Text.code(loop.variable()),
                " of ",
                Text.code(loop.list()),
                ": ");
    Text requirement =
        Text.of(
                scope,
                Wording.requirement(rule.condition()),
                rule.derives() ? ", which encoding sees to." : ".")
            .capitalized();
    Stream<Text> sentences =
        Stream.of(requirement, Text.flat(rule.doc().text()), Links.toOwnSpec(rule.doc(), owner));
    String severity = rule.severity() == Severity.ERROR ? "Error: " : "Warning: ";
    return List.of(Text.join(" ", sentences), Text.of(severity, Wording.message(rule.message())));
  }
}
