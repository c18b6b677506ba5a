package dev.rtpgen.core.sdp.spi;

import dev.rtpgen.core.EncodeException;
import dev.rtpgen.core.Severity;
import dev.rtpgen.core.sdp.SdpException;
import dev.rtpgen.core.sdp.SdpViolation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Reads and writes the parameters of {@code a=fmtp}. */
final class Fmtp<P> {
  private static final String SPEC = "RFC 8866, section 6.15";

  private static final String MERGING =
      "an undeclared parameter opens a brace that a later one closes";

  private final List<SdpField<P, ?>> fields;
  private final boolean keyless;

  /** One of the pieces between semicolons. Its value is null if it has no equals sign. */
  private record Item(String text, String name, @Nullable String value) {
    static Item of(String text) {
      int equals = text.indexOf('=');
      return equals < 0
          ? new Item(text, text, null)
          : new Item(text, trim(text, 0, equals), trim(text, equals + 1, text.length()));
    }
  }

  /** What came of reading a line. It is complete if no declared value is missing or refused. */
  static final class Reading {
    final FieldValues values = new FieldValues();
    final List<SdpViolation> violations = new ArrayList<>();
    private final List<String> unknown = new ArrayList<>();
    private final int line;
    private final @Nullable Map<String, Object> plain;
    boolean complete = true;

    Reading(int line, @Nullable Map<String, Object> plain) {
      this.line = line;
      this.plain = plain;
    }

    private void showText(String name, Object text) {
      if (plain != null) {
        plain.putIfAbsent(name, text);
      }
    }

    /** A value that was read replaces the text of one that was refused; a default does not. */
    private <T> void show(SdpField<?, T> field, T value, boolean given) {
      if (plain != null && (given || !plain.containsKey(field.name))) {
        plain.put(field.name, field.syntax.plain(value));
      }
    }

    private void add(Severity severity, String parameter, String message, String spec) {
      violations.add(new SdpViolation(severity, line, parameter, message, spec));
      complete &= severity != Severity.ERROR;
    }
  }

  Fmtp(List<SdpField<P, ?>> fields, boolean keyless) {
    this.fields = List.copyOf(fields);
    this.keyless = keyless;
  }

  private static String trim(String text) {
    return text.replace('\u00A0', ' ').trim();
  }

  /** Part of a text that holds no U+00A0, without the blanks around it. */
  private static String trim(String text, int start, int end) {
    while (start < end && text.charAt(start) <= ' ') {
      start++;
    }
    while (end > start && text.charAt(end - 1) <= ' ') {
      end--;
    }
    return text.substring(start, end);
  }

  private List<Item> items(String text) {
    List<Item> items = new ArrayList<>();
    if (keyless) {
      String value = trim(text.endsWith(";") ? text.substring(0, text.length() - 1) : text);
      return value.isEmpty() ? items : List.of(new Item(value, fields.get(0).name, value));
    }
    String spaced = text.replace('\u00A0', ' ');
    for (int start = 0; start < spaced.length(); ) {
      int end = itemEnd(spaced, start);
      String item = trim(spaced, start, end);
      if (!item.isEmpty()) {
        items.add(Item.of(item));
      }
      start = end + 1;
    }
    return items;
  }

  /** The next semicolon, or the end. One that a value holds between braces does not count. */
  private static int itemEnd(String text, int start) {
    int end = nextSemicolon(text, start);
    int open = nextOf('{', ';', text, start);
    if (open == end || open == start || text.charAt(open - 1) != '=') {
      return end;
    }
    int close = nextOf('{', '}', text, open + 1);
    return text.startsWith("}", close) ? nextSemicolon(text, close) : end;
  }

  private static int nextSemicolon(String text, int from) {
    int at = text.indexOf(';', from);
    return at < 0 ? text.length() : at;
  }

  private static int nextOf(char one, char other, String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) != one && text.charAt(at) != other) {
      at++;
    }
    return at;
  }

  /** Whether the text would be read as one item, whatever follows it. */
  private static boolean isOneItem(String text) {
    return itemEnd(text + ";}", 0) == text.length();
  }

  /** Whether items, once written side by side, would have a pair of braces across a semicolon. */
  private boolean wouldMerge(List<String> unknown) {
    return !keyless
        && unknown.size() > 1
        && unknown.stream().noneMatch(String::isBlank)
        && items(String.join("; ", unknown)).size() < unknown.size();
  }

  /** Reads a line, and fills the map, if there is one, with its values in plain form. */
  Reading read(String text, int line, @Nullable Map<String, Object> plain) {
    Reading reading = new Reading(line, plain);
    List<Item> items = items(text);
    for (SdpField<P, ?> field : fields) {
      read(field, items, reading);
    }
    boolean hasKeys = text.indexOf('=') >= 0;
    for (Item item : items) {
      if (declared(item.name) == null) {
        readUnknown(item, hasKeys, reading);
      }
    }
    if (wouldMerge(reading.unknown)) {
      reading.add(Severity.WARNING, "", MERGING, SPEC);
    }
    reading.values.unknown = List.copyOf(reading.unknown);
    return reading;
  }

  private @Nullable SdpField<P, ?> declared(String name) {
    for (SdpField<P, ?> field : fields) {
      if (isName(field, name)) {
        return field;
      }
    }
    return null;
  }

  /** Names mostly come as declared, and comparing exactly is several times quicker. */
  private static boolean isName(SdpField<?, ?> field, String name) {
    return field.name.equals(name) || field.name.equalsIgnoreCase(name);
  }

  private static void readUnknown(Item item, boolean lineHasKeys, Reading reading) {
    reading.unknown.add(item.text);
    if (lineHasKeys) {
      reading.showText(item.name.toLowerCase(Locale.ROOT), item.value == null ? true : item.value);
    }
    if (item.name.equalsIgnoreCase("ptime") || item.name.equalsIgnoreCase("maxptime")) {
      String message =
          Cursor.shorten(item.text)
              + " has no effect in a=fmtp; it belongs in a="
              + item.name.toLowerCase(Locale.ROOT);
      reading.add(Severity.WARNING, item.name, message, "RFC 8866, section 6.4");
    }
    if (item.value != null && item.value.isEmpty()) {
      reading.add(
          Severity.WARNING, item.name, Cursor.shorten(item.name) + " has an empty value", SPEC);
    }
  }

  private <T> void read(SdpField<P, T> field, List<Item> items, Reading reading) {
    T value = null;
    boolean refused = false;
    for (Item item : items) {
      if (!isName(field, item.name)) {
        continue;
      }
      String text =
          item.value != null ? item.value : field.syntax instanceof WordSyntax.Flag ? "1" : "";
      Cursor cursor = new Cursor(text, 0, false);
      T read = text.isEmpty() ? null : field.syntax.readAll(cursor);
      if (read == null && text.length() > 2 && text.startsWith("\"") && text.endsWith("\"")) {
        // A media type's parameters may be quoted, and some devices carry that over to SDP.
        read = field.syntax.readAll(new Cursor(text.substring(1, text.length() - 1), 0, false));
        if (read != null) {
          reading.add(Severity.WARNING, field.name, field.name + " should not be in quotes", SPEC);
        }
      }
      if (text.isEmpty()) {
        reading.add(Severity.WARNING, field.name, field.name + " has an empty value", SPEC);
      } else if (read == null) {
        refused = true;
        reading.add(
            field.severity,
            field.name,
            field.name + "=" + field.syntax.refusal(text, cursor),
            field.spec);
        reading.showText(field.name, text);
        reading.unknown.add(item.text);
      } else if (value != null) {
        Severity severity = read.equals(value) ? Severity.WARNING : field.severity;
        String message = quote(field, read) + ": " + quote(field, value) + " was given before";
        reading.add(severity, field.name, message, SPEC);
      } else {
        value = read;
        reading.show(field, value, true);
      }
    }
    if (value == null && field.required && !(refused && field.severity == Severity.ERROR)) {
      reading.add(
          Severity.ERROR,
          field.name,
          field.name + " is required, but a=fmtp gives no value for it",
          field.spec);
    } else if (value == null && field.defaultValue != null) {
      reading.show(field, field.defaultValue, false);
    }
    reading.values.put(field.name, value == null ? field.whenLeftOut() : value);
  }

  private static <T> String quote(SdpField<?, T> field, T value) {
    return field.name + "=" + Cursor.shorten(field.syntax.text(value));
  }

  /** A declared parameter with its value, for a message. */
  String quote(String name, P parameters) {
    return quoteOf(Objects.requireNonNull(declared(name), name), parameters);
  }

  private <T> String quoteOf(SdpField<P, T> field, P parameters) {
    T value = field.get(parameters);
    return value == null ? "no " + field.name : quote(field, value);
  }

  /** Adds an error for each value that would not be read back as itself. */
  void checkWritable(P parameters, List<String> unknown, List<SdpViolation> violations) {
    for (SdpField<P, ?> field : fields) {
      String reason = whyUnwritable(field, parameters);
      if (reason != null) {
        violations.add(new SdpViolation(Severity.ERROR, 0, field.name, reason, field.spec));
      }
    }
    if (wouldMerge(unknown)) {
      violations.add(new SdpViolation(Severity.ERROR, 0, "unknown", MERGING, SPEC));
    }
    for (String item : unknown) {
      String reason = whyUnwritable(item);
      if (reason != null) {
        violations.add(
            new SdpViolation(Severity.ERROR, 0, "unknown", printable(item) + ": " + reason, SPEC));
      }
    }
  }

  private <T> @Nullable String whyUnwritable(SdpField<P, T> field, P parameters) {
    T value = field.get(parameters);
    if (value == null) {
      return field.required || field.defaultValue != null ? field.name + " needs a value" : null;
    }
    String text = field.syntax.text(value);
    String reason = field.syntax.whyUnwritable(value, false);
    if (reason == null && (keyless ? text.endsWith(";") : !isOneItem("name=" + text))) {
      reason =
          text.contains(";")
              ? "a value cannot hold a semicolon"
              : "a value cannot begin with a brace that it does not close";
    }
    return reason == null ? null : field.name + "=" + printable(text) + ": " + reason;
  }

  private @Nullable String whyUnwritable(String unknownItem) {
    if (unknownItem.isBlank()
        || itemEnd(unknownItem, 0) < unknownItem.length()
        || unknownItem.chars().anyMatch(c -> "\r\n\0".indexOf(c) >= 0)) {
      return "a parameter cannot be empty, or hold a semicolon, CR, LF or NUL";
    }
    Item item = Item.of(trim(unknownItem));
    SdpField<P, ?> field = keyless ? fields.get(0) : declared(item.name);
    String value = keyless ? item.text : item.value;
    // Only what reading has itself set aside may stand here under a declared name.
    boolean setAside =
        field == null
            || (field.severity == Severity.WARNING
                && value != null
                && field.syntax.readAll(new Cursor(value, 0, false)) == null);
    return setAside ? null : "it would be read as a declared parameter";
  }

  private static String printable(String text) {
    return Cursor.shorten(text).replace("\r", "\\r").replace("\n", "\\n").replace("\0", "\\0");
  }

  /** Whether an undeclared item is a declared parameter's unreadable value. */
  boolean isSetAside(String item) {
    return keyless || declared(Item.of(trim(item)).name) != null;
  }

  /** Writes what {@link #checkWritable} has accepted. Defaults are left out. */
  String write(P parameters, List<String> unknown) {
    if (keyless && !unknown.isEmpty()) {
      return unknown.get(0);
    }
    StringJoiner text = new StringJoiner("; ");
    fields.forEach(field -> write(field, parameters, text));
    unknown.forEach(text::add);
    return text.toString();
  }

  private <T> void write(SdpField<P, T> field, P parameters, StringJoiner text) {
    T value = field.get(parameters);
    if (value == null || (value.equals(field.defaultValue) && !keyless)) {
      return;
    }
    boolean bare = field.syntax instanceof WordSyntax.Flag flag && flag.bare && value.equals(true);
    text.add(bare ? field.name : (keyless ? "" : field.name + "=") + field.syntax.text(value));
  }

  static void refuseErrors(List<SdpViolation> violations) {
    if (violations.stream().anyMatch(SdpViolation::isError)) {
      throw new EncodeException(
          "", Objects.requireNonNull(new SdpException(violations).getMessage()));
    }
  }
}
