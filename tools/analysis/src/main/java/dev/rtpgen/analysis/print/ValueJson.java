package dev.rtpgen.analysis.print;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.rtpgen.core.Violation;
import dev.rtpgen.dsl.model.Value;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Writes values and violations as JSON. */
public final class ValueJson {
  /** The key that names a union's member. */
  public static final String MEMBER_KEY = "@type";

  private ValueJson() {}

  /** Writes one value. */
  public static void write(JsonGenerator json, Value value) throws IOException {
    if (value instanceof Value.Fields struct) {
      json.writeStartObject();
      if (struct.member() != null) {
        json.writeStringField(MEMBER_KEY, struct.member());
      }
      for (Map.Entry<String, Value> field : struct.fields().entrySet()) {
        json.writeFieldName(field.getKey());
        write(json, field.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof Value.Items list) {
      json.writeStartArray();
      for (Value item : list.items()) {
        write(json, item);
      }
      json.writeEndArray();
    } else if (value instanceof Value.Int integer) {
      json.writeNumber(integer.value());
    } else if (value instanceof Value.Text text) {
      json.writeString(text.value());
    } else if (value instanceof Value.Bool bool) {
      json.writeBoolean(bool.value());
    } else {
      json.writeNull();
    }
  }

  /** Writes an array of violations; the caller writes its key. */
  public static void writeViolations(JsonGenerator json, List<Violation> violations)
      throws IOException {
    json.writeStartArray();
    for (Violation violation : violations) {
      json.writeStartObject();
      json.writeStringField("severity", violation.isError() ? "error" : "warning");
      json.writeStringField("field", violation.field());
      json.writeStringField("message", violation.message());
      json.writeNumberField("offset", violation.offset());
      json.writeStringField("spec", violation.spec());
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
