package dev.rtpgen.generator.names;

import com.palantir.javapoet.CodeBlock;
import dev.rtpgen.dsl.model.BitDiagram;
import dev.rtpgen.dsl.model.Doc;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Position;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.generator.code.Flow;
import java.util.StringJoiner;

/** Writes a schema's text as Javadoc, in which it can only be text. */
public final class Javadoc {
  private Javadoc() {}

  public static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("@", "&#64;")
        .replace("\\", "&#92;")
        .replace("*/", "*&#47;")
        .replaceAll("[\\p{Cntrl}&&[^\n]]", " ")
        .replaceAll("`([^`\n]+)`", "<code>$1</code>")
        .strip()
        .replaceAll("\n\\s*\n", "\n\n<p>");
  }

  /** The schema file's name, without its folder, so that output is the same on every machine. */
  public static String fileName(Position position) {
    return position.file().replaceAll(".*[/\\\\]", "").replaceAll("[^\\w. -]", "_");
  }

  /** A declaration's text and source, or the fallback if it has no text. All may be empty. */
  public static CodeBlock of(Doc doc, String fallback) {
    String text = doc.text().isBlank() ? fallback : escape(doc.text());
    String spec =
        doc.spec() == null
            ? ""
            : (text.isEmpty() ? "" : "\n\n<p>") + "Specified by " + escape(doc.specText()) + ".";
    return (text + spec).isEmpty() ? Flow.NOTHING : CodeBlock.of("$L\n", text + spec);
  }

  /** What the schema says of a field; empty if nothing. */
  public static String of(Field field) {
    StringBuilder text = new StringBuilder(escape(field.doc().text()));
    if (!field.unit().isEmpty()) {
      text.append(" Unit: ").append(escape(field.unit())).append('.');
    }
    if (field.allowed() != null) {
      text.append(" Range: ").append(Range.text(field.allowed().ranges())).append('.');
    }
    return text.toString().strip();
  }

  /** The struct as an RFC would draw it, with a key to any abbreviations. */
  public static CodeBlock diagram(JavaStruct shape) {
    BitDiagram diagram = BitDiagram.of(shape.schema, shape.struct);
    StringJoiner key = new StringJoiner(", ", "\n<p>Key: ", ".\n").setEmptyValue("");
    diagram
        .abbreviations()
        .forEach((field, label) -> key.add(label.replaceAll("=.*", "") + "=" + field.name()));
    return diagram.rows().isEmpty()
        ? Flow.NOTHING
        : CodeBlock.of("\n<pre>\n$L\n</pre>\n$L", String.join("\n", diagram.ascii()), key);
  }
}
