package dev.rtpgen.schema.figures;

import dev.rtpgen.schema.figures.DraftField.Shape;
import dev.rtpgen.schema.figures.FigureImporter.Warning;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes draft structs. What is not known gets a stand-in that compiles, and a TODO comment. */
final class DraftWriter {
  private final StringBuilder out = new StringBuilder();
  private final Names typeNames = new Names();
  private final List<Warning> warnings;

  DraftWriter(List<Warning> warnings) {
    this.warnings = warnings;
  }

  String text() {
    return out.toString();
  }

  void append(String text) {
    out.append(text);
  }

  String typeName(String title) {
    return typeNames.type(title);
  }

  void spec(String document, String section) {
    append("@spec(\"" + document + (section.isEmpty() ? "" : "\", \"" + section) + "\")\n");
  }

  /** The only way to write a doubt, so that each is both a comment and a warning. */
  void todo(int line, String text) {
    todo(line, "", text);
  }

  private void todo(int line, String subject, String text) {
    String printable = text.replaceAll("\\p{Cntrl}", " ");
    append("// TODO: " + printable + "\n");
    warnings.add(new Warning(line, subject + printable));
  }

  private void todo(DraftField field, String text) {
    todo(field.line, field.label.isEmpty() ? "" : field.label + ": ", text);
  }

  /** Writes a struct, then those of its repeated groups. */
  void struct(String title, List<DraftField> fields) {
    declare(typeName(title), fields);
  }

  private void declare(String name, List<DraftField> fields) {
    int lastOpen = -1;
    for (int i = 0; i < fields.size(); i++) {
      lastOpen = fields.get(i).isFixed() ? lastOpen : i;
    }
    boolean packed = lastOpen < 0 && fields.stream().mapToInt(field -> field.bits).sum() % 8 != 0;
    // Only in a packed struct can every field be left out, whatever its width and place.
    packed |=
        lastOpen < 0
            && fields.stream().anyMatch(field -> !field.onlyIf.isEmpty())
            && fields.stream().noneMatch(field -> field.countsWords);
    Map<DraftField, String> named = new HashMap<>();
    out.append(packed ? "packed struct " : "struct ");
    out.append(name).append(" {\n");
    Names names = new Names();
    List<Runnable> groups = new ArrayList<>();
    int offset = 0;
    for (int i = 0; i < fields.size(); i++) {
      DraftField field = fields.get(i);
      if (field.isFixed()) {
        field.doubts.forEach(doubt -> todo(field, doubt));
        if (field.countsWords && lastOpen >= 0 && i > lastOpen) {
          todo(field, "this counts words, but a size field cannot follow one that runs to the end");
          field.countsWords = false;
        }
        boolean conditional =
            !field.onlyIf.isEmpty()
                && !field.countsWords
                && (packed
                    || (offset % 8 == 0
                        && field.bits % 8 == 0
                        && (lastOpen < 0 || i < lastOpen)
                        && fields.stream().noneMatch(f -> f.countsWords)));
        String condition =
            conditional
                ? field.onlyIf.stream()
                    .map(named::get)
                    .distinct()
                    .collect(Collectors.joining(" || ", " if ", ""))
                : "";
        named.put(field, fixed(field, names, !packed && offset % 8 == 0, condition));
        offset += field.bits;
        continue;
      }
      fillByte(field, offset);
      offset = 0;
      String element = field.shape == Shape.REPEATED ? "u" + field.bits : "bytes";
      if (!field.group.isEmpty()) {
        String entry = typeNames.type(name.replaceAll("(?<=.)(?=[A-Z])", " ") + " entry");
        groups.add(
            () -> {
              append("\n");
              declare(entry, field.group);
            });
        element = entry;
      }
      open(field, names, element, i == lastOpen);
    }
    if (!packed && !fields.isEmpty()) {
      fillByte(fields.get(fields.size() - 1), offset);
    }
    out.append("}\n");
    groups.forEach(Runnable::run);
  }

  /** Returns the field's name. */
  private String fixed(DraftField field, Names names, boolean onByteBoundary, String condition) {
    if (field.isReserved()) {
      for (int left = field.bits; left > 0; left -= Integer.SIZE) {
        out.append("reserved u")
            .append(Math.min(left, Integer.SIZE))
            .append(condition)
            .append(";\n");
      }
      return "";
    }
    if (Names.words(field.title()).isEmpty()) {
      todo(field, "name this field, which has no label");
    }
    String name = names.field(field.title());
    out.append(name).append(": ");
    if (field.countsWords) {
      out.append('u').append(field.bits).append(" = size / 4 - 1");
    } else if (field.constant != null) {
      out.append('u').append(field.bits).append(" = ").append(field.constant);
    } else if (field.bits <= Long.SIZE) {
      out.append(field.bits == 1 ? "bool" : "u" + field.bits);
    } else if (onByteBoundary && field.bits % 8 == 0) {
      out.append("bytes[").append(field.bits / 8).append(']');
    } else {
      out.append("bits[").append(field.bits).append(']');
    }
    out.append(condition).append(";\n");
    return name;
  }

  /** Only one field can run to the end. */
  private void open(DraftField field, Names names, String element, boolean last) {
    field.doubts.forEach(doubt -> todo(field, doubt));
    todo(
        field,
        last
            ? "the figure gives no length; check that this runs to the end"
            : "the figure gives no length; replace the 0");
    String name = names.field(Names.words(field.title()).isEmpty() ? "more" : field.title());
    out.append(name).append(": ").append(element).append(last ? "[..];\n" : "[0];\n");
  }

  private void fillByte(DraftField near, int offset) {
    if (offset % 8 != 0) {
      todo(near.line, "these reserved bits are not in the figure; they only complete the byte");
      out.append("reserved u").append(8 - offset % 8).append(";\n");
    }
  }
}
