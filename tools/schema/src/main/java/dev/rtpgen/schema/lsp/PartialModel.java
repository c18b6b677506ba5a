package dev.rtpgen.schema.lsp;

import dev.rtpgen.dsl.Compilation;
import dev.rtpgen.dsl.diagnostic.Words;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Layout;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.jspecify.annotations.Nullable;

/**
 * The model of a file that may have errors. The compiler drops a struct that has a faulty member,
 * so such members are blanked until the struct compiles. No offset is given after a blanked field.
 */
final class PartialModel {
  private static final int MOST_ROUNDS = 4;
  private static final Pattern TAKES_NO_BITS =
      Pattern.compile("(?s)(@|(require|for|let|example)\\b(?! *:)).*");

  final Schema schema;
  private final FileScope scope;
  private final List<Range> blanked;

  PartialModel(FileScope scope) {
    this.scope = scope;
    ParsedFile file = scope.file;
    blanked = new ArrayList<>(file.repair.blanked());
    EditorText text = file.repair.text();
    Compilation compilation = text.equals(file.written) ? scope.compilation() : scope.compile(text);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      List<Range> faulty = faultyMembers(compilation);
      if (faulty.isEmpty()) {
        break;
      }
      blanked.addAll(faulty);
      for (Range member : faulty) {
        text = new EditorText(text.after(List.of(SyntaxRepair.blank(text, member))));
      }
      compilation = scope.compile(text);
    }
    schema = compilation.partialSchema();
  }

  private List<Range> faultyMembers(Compilation compilation) {
    ParsedFile file = scope.file;
    return compilation.diagnostics().stream()
        .filter(error -> error.isError() && file.has(error))
        .map(error -> file.repair.text().range(error.span()).getStart())
        .flatMap(at -> file.memberAt(at).stream())
        .filter(member -> struct(compilation.partialSchema(), member.declaration()).isEmpty())
        .map(TreeNode::range)
        .toList();
  }

  private static Optional<Struct> struct(Schema schema, TreeNode declaration) {
    return schema.structs().stream()
        .filter(each -> declaration.isDeclaration() && each.name().equals(declaration.typeName()))
        .findFirst();
  }

  Optional<Struct> struct(TreeNode declaration) {
    return struct(schema, declaration);
  }

  /** Where a field starts, such as {@code bit 16}, for each field whose start is certain. */
  Map<Field, String> offsets(Struct struct) {
    Map<Field, String> offsets = new LinkedHashMap<>();
    Layout layout = schema.layout(struct);
    Field base = null;
    for (Layout.Segment segment : layout.segments()) {
      for (Layout.Placed placed : segment.run()) {
        offsets.put(placed.field(), offset(base, placed.offset()));
      }
      if (segment.variable() != null) {
        offsets.put(segment.variable(), offset(base, segment.bits()));
        base = segment.variable();
      }
    }
    if (layout.trailer() != null) {
      offsets.put(layout.trailer(), "at the end");
    }
    Optional<Position> gap = firstGap(struct);
    boolean certain = true;
    for (Field field : struct.fields()) {
      Position at = new Position(field.position().line() - 1, field.position().column() - 1);
      certain &= gap.isEmpty() || EditorText.ORDER.compare(at, gap.orElseThrow()) < 0;
      if (!certain) {
        offsets.remove(field);
      }
      certain &= isWhole(field.type());
    }
    return offsets;
  }

  private static String offset(@Nullable Field base, long bits) {
    if (base == null) {
      return "bit " + bits;
    }
    return (bits == 0 ? "" : Words.count(bits, "bit") + " ") + "after " + base.name();
  }

  /** Whether no field of a struct, or of one inside it, was left out. */
  boolean isWhole(Struct struct) {
    return firstGap(struct).isEmpty() && struct.fields().stream().allMatch(f -> isWhole(f.type()));
  }

  private boolean isWhole(Type type) {
    if (type instanceof Type.ListOf list) {
      return isWhole(list.element());
    }
    return !(type instanceof Type.Nested nested) || isWhole(schema.struct(nested.name()));
  }

  private Optional<Position> firstGap(Struct struct) {
    return scope
        .typesOf(struct.name().packageName())
        .filter(type -> type.text().equals(struct.name().name()))
        .flatMap(this::gapsIn)
        .map(Range::getStart)
        .min(EditorText.ORDER);
  }

  private Stream<Range> gapsIn(TreeNode type) {
    ParsedFile file = type.file();
    return (file.equals(scope.file) ? blanked : file.repair.blanked())
        .stream()
            .filter(gap -> type.parent().holds(gap.getStart()))
            .filter(gap -> !TAKES_NO_BITS.matcher(file.written.slice(gap)).matches());
  }
}
