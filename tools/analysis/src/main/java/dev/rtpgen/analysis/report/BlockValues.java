package dev.rtpgen.analysis.report;

import dev.rtpgen.dsl.model.Value;
import dev.rtpgen.rtp.XrBlock;
import java.lang.reflect.RecordComponent;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gives a measured block the value that the interpreter would. That one must first load every
 * schema, which takes longer than reading most captures.
 */
final class BlockValues {
  /** The components of each kind of record, by their names in the schema. */
  private static final ClassValue<Map<String, RecordComponent>> FIELDS =
      new ClassValue<>() {
        @Override
        protected Map<String, RecordComponent> computeValue(Class<?> type) {
          Map<String, RecordComponent> fields = new LinkedHashMap<>();
          for (RecordComponent component : type.getRecordComponents()) {
            String name = component.getName().replaceAll("([A-Z])", "_$1");
            fields.put(name.toLowerCase(Locale.ROOT), component);
          }
          return fields;
        }
      };

  private BlockValues() {}

  static Value.Fields of(XrBlock block) {
    return new Value.Fields(block.getClass().getSimpleName(), fields(block));
  }

  private static Map<String, Value> fields(Object record) {
    Map<String, Value> values = new LinkedHashMap<>();
    FIELDS.get(record.getClass()).forEach((name, field) -> values.put(name, read(field, record)));
    return values;
  }

  private static Value read(RecordComponent field, Object record) {
    try {
      return value(field.getAccessor().invoke(record));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot read " + field, e);
    }
  }

  private static Value value(@Nullable Object object) {
    if (object == null) {
      return new Value.Absent();
    } else if (object instanceof Boolean flag) {
      return new Value.Bool(flag);
    } else if (object instanceof BigInteger number) {
      return new Value.Int(number);
    } else if (object instanceof Number number) {
      return new Value.Int(BigInteger.valueOf(number.longValue()));
    } else if (object instanceof List<?> list) {
      return new Value.Items(list.stream().map(BlockValues::value).toList());
    } else if (object instanceof Enum<?> || FIELDS.get(object.getClass()).containsKey("code")) {
      // Only the frame types, which are single letters, are written in capitals.
      String name = object.toString();
      return new Value.Text(name.length() == 1 ? name : name.toLowerCase(Locale.ROOT));
    }
    return new Value.Fields(null, fields(object));
  }
}
