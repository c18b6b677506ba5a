package dev.rtpgen.schema.lsp;

import dev.rtpgen.dsl.diagnostic.Words;
import dev.rtpgen.dsl.model.BitDiagram;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.syntax.RtpdlParser.FieldContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.MemberContext;
import dev.rtpgen.schema.docs.FieldFacts;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** What the editor shows about a declaration: on hover, and beside each field. */
record Hovers(ParsedFile file, PartialModel model) {
  private static final int LONGEST_SIGNATURE = 300;

  Hovers(FileScope scope) {
    this(scope.file, scope.model());
  }

  /** A member's statement, or a type's up to its body, on one line. */
  static String signature(TreeNode name) {
    String text = name.file().repair.text().slice(name.statement().range());
    text = text.replaceAll("(?m)^@.*\n| //.*", "").replaceAll("\\s+", " ");
    text = text.replaceFirst(name.isType() ? " ?[{;].*" : " ?;$", "");
    return text.length() > LONGEST_SIGNATURE ? text.substring(0, LONGEST_SIGNATURE) + "..." : text;
  }

  /** Its doc comment, which may stand before or after its annotations. */
  static String doc(TreeNode name) {
    TreeNode statement = name.statement();
    boolean wrapped = statement.parent().rule().matches("declaration|member|\\w+Member");
    return Stream.of(
            (wrapped ? statement.parent() : statement).context().getStart(),
            statement.context().getStart())
        .distinct()
        .map(name.file()::docBefore)
        .collect(Collectors.joining());
  }

  /** Markdown about a declaring name. */
  String describe(TreeNode name) {
    List<String> parts = new ArrayList<>(List.of("```rtpdl\n" + signature(name) + "\n```"));
    Optional<Struct> struct = model.struct(name.declaration());
    Optional<Field> field =
        struct
            .filter(s -> name.statement().context() instanceof FieldContext)
            .flatMap(s -> s.field(name.text()));
    if (field.isPresent()) {
      parts.addAll(facts(struct.orElseThrow(), field.orElseThrow()));
    } else {
      parts.add(doc(name));
    }
    if (name.isType() && name.parent().isEnum()) {
      Stream<String> constants = name.parent().members().map(c -> "- `" + signature(c) + "`");
      parts.add(constants.collect(Collectors.joining("\n")));
    } else if (name.isType() || field.isPresent()) {
      struct.ifPresent(whole -> parts.addAll(layout(whole)));
    }
    return parts.stream().filter(part -> !part.isEmpty()).collect(Collectors.joining("\n\n"));
  }

  private List<String> facts(Struct struct, Field field) {
    Map<String, String> facts = FieldFacts.of(model.schema, struct, field);
    String meaning = Objects.requireNonNullElse(facts.remove("Meaning"), "");
    if (!model.offsets(struct).containsKey(field)) {
      facts.put("Bit offset", "unknown until the errors above it are fixed");
    }
    return List.of(
        meaning,
        facts.entrySet().stream()
            .map(fact -> "- " + fact.getKey() + ": " + fact.getValue())
            .collect(Collectors.joining("\n")));
  }

  private List<String> layout(Struct struct) {
    BitDiagram diagram = BitDiagram.of(model.schema, struct);
    OptionalLong bits = model.schema.layout(struct).constantBits();
    String size = bits.isPresent() ? Words.count(bits.getAsLong(), "bit") : "variable size";
    String key =
        diagram.abbreviations().entrySet().stream()
            .map(entry -> entry.getValue().replaceAll("=.*", "") + ": " + entry.getKey().name())
            .collect(Collectors.joining(", "));
    String spec = struct.doc().spec() == null ? "" : " (" + struct.doc().specText() + ")";
    size = model.isWhole(struct) ? size : "without the fields that have errors";
    return List.of(
        "`" + struct.name().name() + "`, " + size + spec,
        "```text\n" + String.join("\n", diagram.ascii()) + "\n```",
        key);
  }

  /** Each field's bit offset, after its statement. */
  List<InlayHint> offsets(Range shown) {
    List<InlayHint> hints = new ArrayList<>();
    for (TreeNode declaration : file.types().map(TreeNode::parent).toList()) {
      Map<Field, String> offsets = model.struct(declaration).map(model::offsets).orElse(Map.of());
      for (TreeNode member : declaration.descendants(MemberContext.class).toList()) {
        Range range = member.range();
        offsets.forEach(
            (field, offset) -> {
              EditorText text = file.repair.text();
              Position at =
                  text.position(text.offset(field.position().line(), field.position().column()));
              if (field.position().file().equals(file.path.toString())
                  && EditorText.holds(range, at)
                  && !at.equals(range.getEnd())
                  && EditorText.holds(shown, at)) {
                Position end = file.written.position(file.written.offset(range.getEnd()));
                InlayHint hint = new InlayHint(end, Either.forLeft(offset));
                hint.setPaddingLeft(true);
                hints.add(hint);
              }
            });
      }
    }
    return hints;
  }
}
