package dev.rtpgen.core.sdp.spi;

import dev.rtpgen.core.DecodeException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Literals and fields in a row, such as <code>{1,2}</code>. */
final class GroupSyntax<T> extends Syntax<T> {
  private final Function<FieldValues, T> create;
  private final Row<T> row;
  private final String[] names;

  GroupSyntax(Function<FieldValues, T> create, List<Part<T>> parts) {
    this.create = create;
    this.row = new Row<>(parts);
    this.names = FieldValues.namesOf(row.fields());
  }

  @Override
  @Nullable T read(Cursor cursor) {
    FieldValues values = new FieldValues(names);
    try {
      return row.read(cursor, values) ? create.apply(values) : null;
    } catch (DecodeException refusedByConstructor) {
      cursor.refuse(refusedByConstructor.reason());
      return null;
    }
  }

  @Override
  boolean heedsStops() {
    return row.heedsStops;
  }

  @Override
  void write(T value, StringBuilder out) {
    row.write(value, out);
  }

  @Override
  Map<String, Object> plain(T value) {
    Map<String, Object> map = new LinkedHashMap<>();
    row.fields().forEach(field -> field.addPlain(value, map));
    return Collections.unmodifiableMap(map);
  }

  @Override
  @Nullable T combine(Policy policy, T offered, T own) {
    FieldValues values = new FieldValues(names);
    for (SdpField<T, ?> field : row.fields()) {
      if (!field.answer(policy, offered, own, values)) {
        return null;
      }
    }
    return make(values);
  }

  @Override
  @Nullable T assign(@Nullable T value, List<String> keys, long number) {
    FieldValues values = FieldValues.of(row.fields(), Objects.requireNonNull(value));
    return row.fields().stream().allMatch(field -> field.assign(keys, number, values))
        ? make(values)
        : null;
  }

  private @Nullable T make(FieldValues values) {
    try {
      return create.apply(values);
    } catch (DecodeException refusedByConstructor) {
      return null;
    }
  }

  /** Fixed text. */
  static final class Literal<R> extends Part<R> {
    private final Word word;

    Literal(String text) {
      this.word = new Word(text);
    }

    @Override
    boolean read(Cursor cursor, FieldValues values) {
      boolean found = cursor.take(word);
      if (!found) {
        cursor.expected("\"" + word.text + "\"");
      }
      return found;
    }

    @Override
    void write(R record, StringBuilder out) {
      out.append(word.text);
    }

    @Override
    List<SdpField<R, ?>> fields() {
      return List.of();
    }

    @Override
    String stops() {
      return word.text.substring(0, 1);
    }
  }

  /** Parts that must all be there. */
  static class Row<R> extends Part<R> {
    private final List<Part<R>> parts;
    private final List<SdpField<R, ?>> fields = new ArrayList<>();

    /** For each position, and one past the end, the stops of the parts from there on. */
    private final String[] stopsFrom;

    private final boolean heedsStops;

    Row(List<Part<R>> parts) {
      this.parts = List.copyOf(parts);
      parts.forEach(part -> fields.addAll(part.fields()));
      heedsStops = fields.stream().anyMatch(field -> field.syntax.heedsStops());
      stopsFrom = new String[parts.size() + 1];
      stopsFrom[parts.size()] = "";
      for (int i = parts.size() - 1; i >= 0; i--) {
        Part<R> part = parts.get(i);
        stopsFrom[i] = part.stops() + (part instanceof Literal ? "" : stopsFrom[i + 1]);
      }
    }

    @Override
    boolean read(Cursor cursor, FieldValues values) {
      Cursor.Stops outerStops = cursor.stops;
      boolean matches = true;
      for (int i = 0; matches && i < parts.size(); i++) {
        if (heedsStops) {
          cursor.stops = outerStops.and(stopsFrom[i + 1]);
        }
        matches = parts.get(i).read(cursor, values);
      }
      cursor.stops = outerStops;
      return matches;
    }

    @Override
    void write(R record, StringBuilder out) {
      parts.forEach(part -> part.write(record, out));
    }

    @Override
    final List<SdpField<R, ?>> fields() {
      return fields;
    }

    @Override
    final String stops() {
      return stopsFrom[0];
    }
  }

  /** Parts that may all be left out. */
  static final class Option<R> extends Row<R> {
    Option(List<Part<R>> parts) {
      super(parts);
    }

    @Override
    boolean read(Cursor cursor, FieldValues values) {
      int start = cursor.at;
      if (!super.read(cursor, values)) {
        cursor.at = start;
        fields().forEach(field -> values.put(field.name, field.whenLeftOut()));
      }
      return true;
    }

    @Override
    void write(R record, StringBuilder out) {
      if (fields().stream().anyMatch(field -> field.get(record) != null)) {
        super.write(record, out);
      }
    }
  }
}
