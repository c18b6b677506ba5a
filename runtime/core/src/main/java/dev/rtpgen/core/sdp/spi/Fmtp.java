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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads and writes the parameters of {@code a=fmtp}. */
final class Fmtp<P> {
  private static final String SPEC = "RFC 8866, section 6.15";

  private static final String MERGING =
      "an undeclared parameter opens a brace that a later one closes";

  final List<SdpField<P, ?>> fields;
  private final String[] names;
  private final Word[] keys;
  private final boolean keyless;

  /** What came of reading a line. It is complete if no declared value is missing or refused. */
  static final class Reading {
    final FieldValues values;
    final List<SdpViolation> violations = new ArrayList<>();
    private final List<String> unknown = new ArrayList<>();
    private final int line;
    private final @Nullable Map<String, Object> plain;
    boolean complete = true;

    Reading(FieldValues values, int line, @Nullable Map<String, Object> plain) {
      this.values = values;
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
    this.names = FieldValues.namesOf(fields);
    this.keys = new Word[names.length];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = new Word(names[i]);
    }
    this.keyless = keyless;
  }

  /** Room for the values of these parameters. */
  FieldValues newValues() {
    return new FieldValues(names);
  }

  /** Whether the text would be read as one item, whatever follows it. */
  private static boolean isOneItem(String text) {
    return FmtpItem.endOfFirst(text + ";}") == text.length();
  }

  /** Whether items, once written side by side, would have a pair of braces across a semicolon. */
  private boolean wouldMerge(List<String> unknown) {
    return !keyless
        && unknown.size() > 1
        && unknown.stream().noneMatch(String::isBlank)
        && FmtpItem.count(String.join("; ", unknown)) < unknown.size();
  }

  /** Reads a line, and fills the map, if there is one, with its values in plain form. */
  Reading read(String text, int line, @Nullable Map<String, Object> plain) {
    Reading reading = new Reading(newValues(), line, plain);
    if (keyless) {
      readKeyless(fields.get(0), text, reading);
    } else {
      readItems(text, reading);
    }
    if (!reading.unknown.isEmpty()) {
      if (wouldMerge(reading.unknown)) {
        reading.add(Severity.WARNING, "", MERGING, SPEC);
      }
      reading.values.unknown = List.copyOf(reading.unknown);
    }
    return reading;
  }

  private <T> void readKeyless(SdpField<P, T> field, String line, Reading reading) {
    String text = FmtpItem.trim(line.endsWith(";") ? line.substring(0, line.length() - 1) : line);
    T value = text.isEmpty() ? null : readValue(field, new Cursor(text, 0, false), reading);
    boolean refused = value == null && !text.isEmpty();
    if (refused) {
      reading.unknown.add(text);
    } else if (value != null) {
      reading.show(field, value, true);
    }
    reading.values.set(0, settle(field, value, refused, reading));
  }

  private void readItems(String line, Reading reading) {
    @Nullable FmtpItem[] chains = FmtpItem.split(line, keys);
    for (int i = 0; i < names.length; i++) {
      reading.values.set(i, read(fields.get(i), FmtpItem.reversed(chains[i]), reading));
    }
    FmtpItem unknown = FmtpItem.reversed(chains[names.length]);
    boolean hasKeys = unknown != null && line.indexOf('=') >= 0;
    for (; unknown != null; unknown = unknown.next) {
      readUnknown(unknown, hasKeys, reading);
    }
  }

  private @Nullable SdpField<P, ?> declared(FmtpItem item) {
    int index = item.indexIn(keys);
    return index < names.length ? fields.get(index) : null;
  }

  private static void readUnknown(FmtpItem item, boolean lineHasKeys, Reading reading) {
    String name = item.name();
    String value = item.value();
    reading.unknown.add(item.text());
    if (lineHasKeys) {
      reading.showText(name.toLowerCase(Locale.ROOT), value == null ? true : value);
    }
    if (name.equalsIgnoreCase("ptime") || name.equalsIgnoreCase("maxptime")) {
      String message =
          Cursor.shorten(item.text())
              + " has no effect in a=fmtp; it belongs in a="
              + name.toLowerCase(Locale.ROOT);
      reading.add(Severity.WARNING, name, message, "RFC 8866, section 6.4");
    }
    if (value != null && value.isEmpty()) {
      reading.add(Severity.WARNING, name, Cursor.shorten(name) + " has an empty value", SPEC);
    }
  }

  /** A parameter's value, from the chain of items that have its name. */
  private <T> @Nullable T read(SdpField<P, T> field, @Nullable FmtpItem first, Reading reading) {
    T value = null;
    boolean refused = false;
    for (FmtpItem item = first; item != null; item = item.next) {
      Cursor cursor = item.cursor();
      if (cursor == null && field.syntax instanceof WordSyntax.Flag) {
        cursor = new Cursor("1", 0, false);
      }
      if (cursor == null || cursor.origin == cursor.end) {
        reading.add(Severity.WARNING, field.name, field.name + " has an empty value", SPEC);
        continue;
      }
      T read = readValue(field, cursor, reading);
      if (read == null) {
        refused = true;
        reading.unknown.add(item.text());
      } else if (value != null && repeats(field)) {
        value = join(value, read);
        if (((List<?>) value).size() > ListSyntax.MAX_ELEMENTS) {
          reading.add(
              Severity.ERROR,
              field.name,
              field.name + " is given more than " + ListSyntax.MAX_ELEMENTS + " times",
              SPEC);
          break;
        }
        reading.show(field, value, true);
      } else if (value != null) {
        Severity severity = read.equals(value) ? Severity.WARNING : field.severity;
        String message = quote(field, read) + ": " + quote(field, value) + " was given before";
        reading.add(severity, field.name, message, SPEC);
      } else {
        value = read;
        reading.show(field, value, true);
      }
    }
    return settle(field, value, refused, reading);
  }

  private boolean repeats(SdpField<P, ?> field) {
    return !keyless && field.syntax instanceof ListSyntax<?> list && list.repeats();
  }

  @SuppressWarnings("unchecked") // Only the values of a ListSyntax come here.
  private static <T> T join(T list, T more) {
    return (T) Stream.concat(((List<?>) list).stream(), ((List<?>) more).stream()).toList();
  }

  /** The text of each item that a value takes. */
  @SuppressWarnings("unchecked") // The value of a parameter that repeats is a list.
  private <T> List<String> items(SdpField<P, T> field, T value) {
    return repeats(field)
        ? ((List<?>) value).stream().map(each -> field.syntax.text((T) List.of(each))).toList()
        : List.of(field.syntax.text(value));
  }

  /** The value that a cursor's range spells; or null, and a violation. */
  private static <T> @Nullable T readValue(SdpField<?, T> field, Cursor cursor, Reading reading) {
    T value = field.syntax.readAll(cursor);
    if (value != null) {
      return value;
    }
    String text = cursor.text.substring(cursor.origin, cursor.end);
    if (text.length() > 2 && text.startsWith("\"") && text.endsWith("\"")) {
      // A media type's parameters may be quoted, and some devices carry that over to SDP.
      value = field.syntax.readAll(new Cursor(text.substring(1, text.length() - 1), 0, false));
      if (value != null) {
        reading.add(Severity.WARNING, field.name, field.name + " should not be in quotes", SPEC);
      }
    }
    if (value == null) {
      String message = field.name + "=" + field.syntax.refusal(text, cursor);
      reading.add(field.severity, field.name, message, field.spec);
      reading.showText(field.name, text);
    }
    return value;
  }

  /** A parameter's value, or what stands for one that was left out. */
  private static <T> @Nullable T settle(
      SdpField<?, T> field, @Nullable T value, boolean refused, Reading reading) {
    if (value == null && field.required && !(refused && field.severity == Severity.ERROR)) {
      reading.add(
          Severity.ERROR,
          field.name,
          field.name + " is required, but a=fmtp gives no value for it",
          field.spec);
    } else if (value == null && field.defaultValue != null) {
      reading.show(field, field.defaultValue, false);
    }
    return value == null ? field.whenLeftOut() : value;
  }

  private static <T> String quote(SdpField<?, T> field, T value) {
    return field.name + "=" + Cursor.shorten(field.syntax.text(value));
  }

  /** A declared parameter with its value, for a message. */
  String quote(String name, P parameters) {
    return quoteOf(Objects.requireNonNull(declared(FmtpItem.of(name)), name), parameters);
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
      String reason = whyUnwritable(item, parameters);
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
    if (reason == null
        && (keyless
            ? text.endsWith(";")
            : !items(field, value).stream().allMatch(item -> isOneItem("name=" + item)))) {
      reason =
          text.contains(";")
              ? "a value cannot hold a semicolon"
              : "a value cannot begin with a brace that it does not close";
    }
    return reason == null ? null : field.name + "=" + printable(text) + ": " + reason;
  }

  private @Nullable String whyUnwritable(String unknownItem, P parameters) {
    if (unknownItem.isBlank()
        || FmtpItem.endOfFirst(unknownItem) < unknownItem.length()
        || unknownItem.chars().anyMatch(c -> "\r\n\0".indexOf(c) >= 0)) {
      return "a parameter cannot be empty, or hold a semicolon, CR, LF or NUL";
    }
    FmtpItem item = FmtpItem.of(unknownItem);
    SdpField<P, ?> field = keyless ? fields.get(0) : declared(item);
    String value = keyless ? item.text() : item.value();
    // Under a declared name stands only what reading has set aside, or what an older program gives.
    boolean setAside =
        field == null
            || (field.added && Objects.equals(field.get(parameters), field.defaultValue))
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
    return keyless || declared(FmtpItem.of(item)) != null;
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
    for (String item : items(field, value)) {
      text.add(bare ? field.name : (keyless ? "" : field.name + "=") + item);
    }
  }

  static void refuseErrors(List<SdpViolation> violations) {
    if (violations.stream().anyMatch(SdpViolation::isError)) {
      throw new EncodeException(
          "", Objects.requireNonNull(new SdpException(violations).getMessage()));
    }
  }
}
