package dev.rtpgen.cli.sdp;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.rtpgen.analysis.print.FormatOutput;
import dev.rtpgen.analysis.print.TerminalText;
import dev.rtpgen.cli.BaseCommand;
import dev.rtpgen.cli.JsonOption;
import dev.rtpgen.cli.SchemaOption;
import dev.rtpgen.core.sdp.Connection;
import dev.rtpgen.core.sdp.FormatReport;
import dev.rtpgen.core.sdp.MediaDescription;
import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.PacketSize;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.core.sdp.SdpException;
import dev.rtpgen.core.sdp.SdpViolation;
import dev.rtpgen.core.sdp.SessionDescription;
import dev.rtpgen.core.sdp.XrToken;
import dev.rtpgen.dsl.diagnostic.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code rtpgen sdp check}. */
@Command(
    name = "check",
    description =
        "List an SDP file's streams, formats and attributes, and the rules that it breaks.")
final class SdpCheckCommand extends BaseCommand {
  @Parameters(paramLabel = "FILE", description = "An SDP file, or - for standard input.")
  private Path file = Path.of("-");

  @Mixin private SchemaOption schemas = new SchemaOption();
  @Mixin private JsonOption json = new JsonOption();

  @Override
  public Integer call() throws IOException {
    PayloadFormats formats = SdpInput.formats(schemas);
    SessionDescription description = SdpInput.read(file, streams());
    List<SdpViolation> violations = formats.check(description);
    if (json.enabled()) {
      JsonOption.print(out(), document -> write(document, description, formats, violations));
    } else {
      description.media().forEach(media -> print(media, formats));
      violations.forEach(violation -> out().println(SdpInput.text(violation)));
      if (violations.isEmpty()) {
        out().println("no violations");
      }
    }
    return SdpInput.status(violations);
  }

  private void print(MediaDescription media, PayloadFormats formats) {
    String address = media.connection().map(connection -> " at " + connection.address()).orElse("");
    out()
        .println(
            TerminalText.safe(
                media.kind()
                    + ", port "
                    + media.port()
                    + address
                    + ", "
                    + media.protocol()
                    + ", "
                    + media.direction()));
    for (MediaFormat format : media.formats()) {
      FormatReport report = formats.examine(format);
      boolean known = formats.find(format.kind(), report.format().encoding()).isPresent();
      out()
          .println(
              "  "
                  + format.payloadType()
                  + ": "
                  + FormatOutput.encoding(report.format())
                  + (known ? "" : " (no schema, so not checked)"));
      FormatOutput.parameters(report).forEach(parameter -> out().println("      " + parameter));
      packetSize(report)
          .ifPresent(
              size ->
                  out()
                      .println(
                          "      a packet has "
                              + Words.count(size.units(), "unit")
                              + ", "
                              + Words.count(size.bytes(), "byte")
                              + ", "
                              + Words.count(size.ticks(), "tick")));
    }
    formats
        .rtcpXr(media)
        .forEach(token -> out().println("  rtcp-xr: " + TerminalText.safe(token.text())));
    attributes(media)
        .forEach(
            (name, values) ->
                values.forEach(
                    value -> out().println("  " + name + ": " + TerminalText.safe(value))));
  }

  /** The typed attributes that apply to a section, also from the session, and without keys. */
  private static Map<String, List<String>> attributes(MediaDescription media) {
    Map<String, List<?>> typed = new LinkedHashMap<>();
    typed.put("mid", media.mid().stream().toList());
    typed.put("bundle", media.bundle().stream().flatMap(member -> member.mid().stream()).toList());
    typed.put("crypto", media.crypto());
    typed.put("source-filter", media.sourceFilter().stream().toList());
    typed.put("ts-refclk", media.referenceClocks());
    typed.put("mediaclk", media.mediaClocks());
    typed.put("extmap", media.extMaps());
    typed.put("rtcp-fb", media.rtcpFeedback());
    typed.put("ssrc", media.ssrcs());
    typed.put("ssrc-group", media.ssrcGroups());
    Map<String, List<String>> texts = new LinkedHashMap<>();
    typed.forEach(
        (name, values) -> texts.put(name, values.stream().map(v -> v.toString().strip()).toList()));
    texts.values().removeIf(List::isEmpty);
    return texts;
  }

  private static Optional<PacketSize> packetSize(FormatReport report) {
    try {
      return Optional.ofNullable(report.payload()).map(Payload::packetSize);
    } catch (SdpException notMadeOfTimedUnits) {
      return Optional.empty();
    }
  }

  private static void write(
      JsonGenerator json,
      SessionDescription description,
      PayloadFormats formats,
      List<SdpViolation> violations)
      throws IOException {
    json.writeStartObject();
    json.writeArrayFieldStart("media");
    for (MediaDescription media : description.media()) {
      write(json, media, formats);
    }
    json.writeEndArray();
    writeViolations(json, violations);
    json.writeEndObject();
  }

  private static void write(JsonGenerator json, MediaDescription media, PayloadFormats formats)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("kind", media.kind());
    json.writeNumberField("port", media.port());
    json.writeStringField("protocol", media.protocol().toUpperCase(Locale.ROOT));
    json.writeStringField("address", media.connection().map(Connection::address).orElse(null));
    json.writeStringField("direction", media.direction().toString());
    json.writeArrayFieldStart("formats");
    for (MediaFormat format : media.formats()) {
      write(json, formats.examine(format));
    }
    json.writeEndArray();
    json.writeArrayFieldStart("rtcp_xr");
    for (XrToken token : formats.rtcpXr(media)) {
      json.writeStartObject();
      json.writeStringField("name", token.name());
      json.writeStringField("text", token.text());
      json.writeFieldName("parameters");
      FormatOutput.write(json, token.value().isPresent() ? token.parameters() : null);
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeFieldName("attributes");
    FormatOutput.write(json, attributes(media));
    json.writeEndObject();
  }

  private static void write(JsonGenerator json, FormatReport report) throws IOException {
    MediaFormat format = report.format();
    json.writeStartObject();
    json.writeNumberField("payload_type", format.payloadType());
    json.writeStringField("encoding", orNull(format.encoding()));
    json.writeFieldName("clock_rate");
    FormatOutput.write(json, format.clockRate() == 0 ? null : format.clockRate());
    FormatOutput.writeFields(json, report);
    // Text that has no keys, and no grammar to type it, would otherwise be lost.
    json.writeStringField("keyless", report.parameters().isEmpty() ? orNull(format.fmtp()) : null);
    writeTime(json, "ptime", format.ptime());
    writeTime(json, "maxptime", format.maxptime());
    json.writeFieldName("packet");
    FormatOutput.write(
        json,
        packetSize(report)
            .map(
                size ->
                    new TreeMap<>(
                        Map.of(
                            "units", size.units(), "bytes", size.bytes(), "ticks", size.ticks())))
            .orElse(null));
    json.writeEndObject();
  }

  static void writeViolations(JsonGenerator json, List<SdpViolation> violations)
      throws IOException {
    json.writeArrayFieldStart("violations");
    for (SdpViolation violation : violations) {
      json.writeStartObject();
      json.writeStringField("severity", violation.isError() ? "error" : "warning");
      json.writeNumberField("line", violation.line());
      json.writeStringField("parameter", orNull(violation.parameter()));
      json.writeStringField("message", violation.message());
      json.writeStringField("spec", orNull(violation.spec()));
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeTime(JsonGenerator json, String name, @Nullable Duration time)
      throws IOException {
    json.writeFieldName(name);
    if (time == null) {
      json.writeNull();
    } else {
      json.writeNumber(MediaFormat.milliseconds(time));
    }
  }

  private static @Nullable String orNull(String text) {
    return text.isEmpty() ? null : text;
  }
}
