package dev.rtpgen.schema.figures;

import dev.rtpgen.schema.figures.DraftField.Shape;
import java.util.ArrayList;
import java.util.List;

/** Writes draft structs. What is not known gets a stand-in that compiles, and a TODO comment. */
final class DraftWriter {
  private final StringBuilder out = new StringBuilder();
  private final Names typeNames = new Names();

  String text() {
    return out.toString();
  }

  /** Writes a struct under its comment and annotation, then those of its repeated groups. */
  void struct(String title, String heading, List<DraftField> fields) {
    declare(typeNames.type(title), heading, fields);
  }

  private void declare(String name, String heading, List<DraftField> fields) {
    int lastOpen = -1;
    for (int i = 0; i < fields.size(); i++) {
      lastOpen = fields.get(i).isFixed() ? lastOpen : i;
    }
    boolean packed = lastOpen < 0 && fields.stream().mapToInt(field -> field.bits).sum() % 8 != 0;
    out.append('\n').append(heading).append(packed ? "packed struct " : "struct ");
    out.append(name).append(" {\n");
    Names names = new Names();
    List<Runnable> groups = new ArrayList<>();
    int offset = 0;
    for (int i = 0; i < fields.size(); i++) {
      DraftField field = fields.get(i);
      if (field.isFixed()) {
        field.doubts.forEach(this::todo);
        if (field.countsWords && lastOpen >= 0 && i > lastOpen) {
          todo("this counts words, but a size field cannot follow one that runs to the end");
          field.countsWords = false;
        }
        fixed(field, names, !packed && offset % 8 == 0);
        offset += field.bits;
        continue;
      }
      fillByte(offset);
      offset = 0;
      String element = field.shape == Shape.REPEATED ? "u" + field.bits : "bytes";
      if (!field.group.isEmpty()) {
        String entry = typeNames.type(name.replaceAll("(?<=.)(?=[A-Z])", " ") + " entry");
        groups.add(() -> declare(entry, "", field.group));
        element = entry;
      }
      open(field, names, element, i == lastOpen);
    }
    if (!packed) {
      fillByte(offset);
    }
    out.append("}\n");
    groups.forEach(Runnable::run);
  }

  private void fixed(DraftField field, Names names, boolean onByteBoundary) {
    if (Names.isReserved(field.title()) || Names.isReserved(field.label)) {
      for (int left = field.bits; left > 0; left -= Integer.SIZE) {
        out.append("reserved u").append(Math.min(left, Integer.SIZE)).append(";\n");
      }
      return;
    }
    if (Names.words(field.title()).isEmpty()) {
      todo("name this field, which has no label");
    }
    out.append(names.field(field.title())).append(": ");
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
    out.append(";\n");
  }

  /** Only one field can run to the end. */
  private void open(DraftField field, Names names, String element, boolean last) {
    field.doubts.forEach(this::todo);
    todo(
        last
            ? "the figure gives no length; check that this runs to the end"
            : "the figure gives no length; replace the 0");
    String name = names.field(Names.words(field.title()).isEmpty() ? "more" : field.title());
    out.append(name).append(": ").append(element).append(last ? "[..];\n" : "[0];\n");
  }

  private void fillByte(int offset) {
    if (offset % 8 != 0) {
      todo("not in the figure; these bits only complete the byte");
      out.append("reserved u").append(8 - offset % 8).append(";\n");
    }
  }

  private void todo(String text) {
    out.append("// TODO: ").append(text).append('\n');
  }
}
