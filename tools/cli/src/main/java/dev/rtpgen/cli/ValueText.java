package dev.rtpgen.cli;

import dev.rtpgen.analysis.print.TerminalText;
import dev.rtpgen.dsl.model.Value;
import java.io.PrintWriter;
import java.util.List;

/** Prints a value for people: a field a line, indented by depth. */
public final class ValueText {
  private ValueText() {}

  /** Prints a struct's fields, or any other value, after so many spaces. */
  public static void print(PrintWriter out, Value value, int indent) {
    print(out, value, " ".repeat(indent));
  }

  /** Prints a struct's fields, or any other value, with each line after the prefix. */
  public static void print(PrintWriter out, Value value, String indent) {
    if (value instanceof Value.Fields struct) {
      int width = struct.fields().keySet().stream().mapToInt(String::length).max().orElse(0);
      struct.fields().forEach((name, field) -> printField(out, indent, name, width, field));
    } else {
      printLine(out, indent, value);
    }
  }

  private static void printField(
      PrintWriter out, String indent, String name, int width, Value value) {
    if (value instanceof Value.Fields struct) {
      out.println(indent + name + ":" + (struct.member() == null ? "" : " " + struct.member()));
      print(out, struct, indent + "  ");
    } else if (value instanceof Value.Items list && hasStructure(list.items())) {
      for (int i = 0; i < list.items().size(); i++) {
        printField(out, indent, name + "[" + i + "]", width, list.items().get(i));
      }
    } else {
      String gap = " ".repeat(Math.max(0, width - name.length()) + 1);
      printLine(out, indent + name + ":" + gap, value);
    }
  }

  private static boolean hasStructure(List<Value> items) {
    return !items.isEmpty()
        && (items.get(0) instanceof Value.Fields || items.get(0) instanceof Value.Items);
  }

  /** In pieces, since one value can be most of a large input. */
  private static void printLine(PrintWriter out, String start, Value value) {
    out.print(start);
    printInline(out, value);
    out.println();
  }

  private static void printInline(PrintWriter out, Value value) {
    if (value instanceof Value.Items list) {
      out.print('[');
      for (int i = 0; i < list.items().size(); i++) {
        out.print(i == 0 ? "" : ", ");
        printInline(out, list.items().get(i));
      }
      out.print(']');
    } else {
      out.print(scalar(value));
    }
  }

  private static String scalar(Value value) {
    if (value instanceof Value.Int integer) {
      return integer.value().toString();
    } else if (value instanceof Value.Text text) {
      return text.value().isEmpty() ? "(empty)" : TerminalText.safe(text.value());
    }
    return value instanceof Value.Bool bool ? Boolean.toString(bool.value()) : "(absent)";
  }
}
