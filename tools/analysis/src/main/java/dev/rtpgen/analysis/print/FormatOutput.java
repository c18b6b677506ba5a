package dev.rtpgen.analysis.print;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.rtpgen.core.sdp.FormatReport;
import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.dsl.diagnostic.Words;
import dev.rtpgen.dsl.model.Value;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Shows a format and its parameters, as JSON and for people. */
public final class FormatOutput {
  private FormatOutput() {}

  /** Adds the channels and parameters, or nulls, to the object that is being written. */
  public static void writeFields(JsonGenerator json, @Nullable FormatReport report)
      throws IOException {
    json.writeFieldName("channels");
    write(json, report == null ? null : channels(report.format()));
    json.writeFieldName("parameters");
    write(json, report == null ? null : report.parameters());
  }

  /** Only audio has a channel count that goes without saying. */
  private static @Nullable Integer channels(MediaFormat format) {
    if (format.channels() > 0) {
      return format.channels();
    }
    return format.kind().equals("audio") && format.clockRate() > 0 ? Integer.valueOf(1) : null;
  }

  /** Writes null, a number, string, boolean or decoded value, or a list or map of them. */
  public static void write(JsonGenerator json, @Nullable Object value) throws IOException {
    if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        json.writeFieldName(entry.getKey().toString());
        write(json, entry.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object element : list) {
        write(json, element);
      }
      json.writeEndArray();
    } else if (value instanceof Value decoded) {
      ValueJson.write(json, decoded);
    } else {
      json.writeObject(value);
    }
  }

  /** The encoding, such as {@code L24, 48000 Hz, 2 channels}. */
  public static String encoding(MediaFormat format) {
    Integer channels = channels(format);
    return TerminalText.safe(format.encoding().isEmpty() ? "no encoding name" : format.encoding())
        + (format.clockRate() == 0 ? "" : ", " + format.clockRate() + " Hz")
        + (channels == null ? "" : ", " + Words.count(channels, "channel"));
  }

  /** Each parameter as {@code name=value}; or the line's text, if it has no keys. */
  public static List<String> parameters(FormatReport report) {
    String text = report.format().fmtp();
    if (report.parameters().isEmpty()) {
      return text.isEmpty() ? List.of() : List.of(TerminalText.safe(text));
    }
    return report.parameters().entrySet().stream()
        .map(entry -> TerminalText.safe(entry.toString()))
        .toList();
  }
}
