package dev.rtpgen.schema.figures;

import dev.rtpgen.schema.figures.DraftField.Shape;
import dev.rtpgen.schema.figures.FigureImporter.Warning;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes draft structs. What is not known gets a stand-in that compiles, and a TODO comment. */
final class DraftWriter {
  private final StringBuilder out = new StringBuilder();
  private final Names typeNames = new Names();
  private final List<Warning> warnings = new ArrayList<>();
  private final String document;

  DraftWriter(String document) {
    this.document = document;
  }

  List<Warning> warnings() {
    return warnings.stream().sorted(Comparator.comparingInt(Warning::line)).toList();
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

  void spec(String section) {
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
  void struct(String name, List<DraftField> fields) {
    int lastOpen = -1;
    for (int i = 0; i < fields.size(); i++) {
      lastOpen = fields.get(i).isFixed() ? lastOpen : i;
    }
    boolean sized = fields.stream().anyMatch(field -> field.countsWords);
    // Only in a packed struct can every field be left out, whatever its width and place.
    boolean packed =
        lastOpen < 0
            && (DraftField.bits(fields) % 8 != 0
                || (!sized && fields.stream().anyMatch(field -> !field.onlyIf.isEmpty())));
    append((packed ? "packed struct " : "struct ") + name + " {\n");
    Map<DraftField, String> named = new HashMap<>();
    Names names = new Names();
    Map<String, List<DraftField>> groups = new LinkedHashMap<>();
    int offset = 0;
    for (int i = 0; i < fields.size(); i++) {
      DraftField field = fields.get(i);
      if (field.isFixed()) {
        field.doubts.forEach(doubt -> todo(field, doubt));
        if (field.countsWords && lastOpen >= 0 && i > lastOpen) {
          todo(field, "this counts words, but a size field cannot follow one that runs to the end");
          field.countsWords = false;
        }
        boolean wholeBytes = offset % 8 == 0 && field.bits % 8 == 0;
        String flags =
            field.onlyIf.stream().map(named::get).distinct().collect(Collectors.joining(" || "));
        boolean canBeAbsent = packed || (wholeBytes && !sized && (lastOpen < 0 || i < lastOpen));
        String end = canBeAbsent && !flags.isEmpty() ? " if " + flags + ";\n" : ";\n";
        named.put(field, fixed(field, names, !packed && wholeBytes, end));
        offset += field.bits;
        continue;
      }
      fillByte(field, offset);
      offset = 0;
      String element = field.shape == Shape.REPEATED ? "u" + field.bits : "bytes";
      if (!field.group.isEmpty()) {
        element = typeName(name.replaceAll("(?<=.)(?=[A-Z])", " ") + " entry");
        groups.put(element, field.group);
      }
      open(field, names, element, i == lastOpen);
    }
    if (!packed && !fields.isEmpty()) {
      fillByte(fields.get(fields.size() - 1), offset);
    }
    out.append("}\n");
    groups.forEach(
        (entry, group) -> {
          append("\n");
          struct(entry, group);
        });
  }

  /** Returns the field's name. */
  private String fixed(DraftField field, Names names, boolean wholeBytes, String end) {
    if (field.isReserved()) {
      for (int left = field.bits; left > 0; left -= Integer.SIZE) {
        append("reserved u" + Math.min(left, Integer.SIZE) + end);
      }
      return "";
    }
    if (Names.words(field.title()).isEmpty()) {
      todo(field, "name this field, which has no label");
    }
    String type = field.bits == 1 ? "bool" : "u" + field.bits;
    if (field.countsWords || field.constant != null) {
      type = "u" + field.bits + " = " + (field.countsWords ? "size / 4 - 1" : field.constant);
    } else if (field.bits > Long.SIZE) {
      type = wholeBytes ? "bytes[" + field.bits / 8 + "]" : "bits[" + field.bits + "]";
    }
    String name = names.field(field.title());
    append(name + ": " + type + end);
    return name;
  }

  /** Only one field can run to the end. */
  private void open(DraftField field, Names names, String element, boolean last) {
    field.doubts.forEach(doubt -> todo(field, doubt));
    todo(
        field,
        "the figure gives no length; "
            + (last ? "check that this runs to the end" : "replace the 0"));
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
