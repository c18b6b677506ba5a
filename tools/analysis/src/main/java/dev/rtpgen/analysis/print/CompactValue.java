package dev.rtpgen.analysis.print;

import dev.rtpgen.dsl.model.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A value as {@code name=value} words, filled into lines. Absent and empty fields are left out. */
public final class CompactValue {
  private static final int WIDTH = 100;

  private final List<String> words = new ArrayList<>();

  private CompactValue() {}

  /** The first line starts with the prefix, and the others are indented beyond its spaces. */
  public static List<String> lines(String prefix, Value value) {
    CompactValue compact = new CompactValue();
    if (value instanceof Value.Fields fields) {
      if (fields.member() != null) {
        compact.words.add(fields.member());
      }
      compact.addFields(fields);
    }
    String indent = " ".repeat(prefix.length() - prefix.stripLeading().length() + 2);
    List<String> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder(prefix);
    String separator = "";
    for (String word : compact.words) {
      if (!separator.isEmpty() && line.length() + word.length() >= WIDTH) {
        lines.add(line.toString());
        line = new StringBuilder(indent);
        separator = "";
      }
      line.append(separator).append(word);
      separator = " ";
    }
    lines.add(line.toString());
    return lines;
  }

  private void addFields(Value.Fields fields) {
    for (Map.Entry<String, Value> field : fields.fields().entrySet()) {
      if (!isEmpty(field.getValue())) {
        add(field.getKey() + "=", field.getValue());
      }
    }
  }

  private void add(String label, Value value) {
    int first = words.size();
    if (value instanceof Value.Fields fields) {
      addFields(fields);
      enclose(first, label + (fields.member() == null ? "" : fields.member()) + "{", "}");
    } else if (value instanceof Value.Items list) {
      list.items().forEach(item -> add("", item));
      enclose(first, label + "[", "]");
    } else if (value instanceof Value.Int number) {
      words.add(label + number.value());
    } else if (value instanceof Value.Bool flag) {
      words.add(label + flag.value());
    } else if (value instanceof Value.Text text) {
      words.add(label + quotedIfNeeded(text.value()));
    }
  }

  private void enclose(int first, String opening, String closing) {
    if (words.size() == first) {
      words.add("");
    }
    words.set(first, opening + words.get(first));
    int last = words.size() - 1;
    words.set(last, words.get(last) + closing);
  }

  private static String quotedIfNeeded(String text) {
    return text.chars().allMatch(c -> c == '_' || Character.isLetterOrDigit(c))
        ? text
        : '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  private static boolean isEmpty(Value value) {
    return value instanceof Value.Absent
        || (value instanceof Value.Items list && list.items().isEmpty())
        || (value instanceof Value.Text text && text.value().isEmpty());
  }
}
