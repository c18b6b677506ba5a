package dev.rtpgen.dsl.interpret.sdp;

import dev.rtpgen.core.sdp.spi.FieldValues;
import dev.rtpgen.dsl.model.sdp.TextField;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What stands in for a generated record: the fields that have a value, by their schema names. */
record TextRecord(int rate, int channels, Map<String, Object> fields, List<String> unknown) {
  static TextRecord of(List<TextField> fields, FieldValues values) {
    Map<String, Object> byName = new LinkedHashMap<>();
    for (TextField field : fields) {
      Object value = values.find(field.key());
      if (value != null) {
        byName.put(field.name(), value);
      }
    }
    return new TextRecord(values.rate(), values.channels(), byName, values.unknown());
  }
}
