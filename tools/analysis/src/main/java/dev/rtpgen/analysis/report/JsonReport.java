package dev.rtpgen.analysis.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.rtpgen.analysis.Findings;
import dev.rtpgen.analysis.packet.Decoders;
import dev.rtpgen.analysis.packet.ViolationLog;
import dev.rtpgen.analysis.print.Addresses;
import dev.rtpgen.analysis.print.FormatOutput;
import dev.rtpgen.analysis.print.ValueJson;
import dev.rtpgen.analysis.stream.Event;
import dev.rtpgen.analysis.stream.EventLog;
import dev.rtpgen.analysis.stream.Measurement;
import dev.rtpgen.analysis.stream.Reception;
import dev.rtpgen.analysis.stream.RtcpSender;
import dev.rtpgen.analysis.stream.RtpStream;
import dev.rtpgen.analysis.stream.TransportStream;
import dev.rtpgen.analysis.stream.Verdict;
import dev.rtpgen.capture.Flow;
import dev.rtpgen.core.sdp.FormatReport;
import dev.rtpgen.formats.videoxr.FrameType;
import dev.rtpgen.monitor.internal.ts.TsAnalyser;
import dev.rtpgen.monitor.internal.ts.TsCounts;
import dev.rtpgen.monitor.internal.ts.TsIndicator;
import dev.rtpgen.rtp.XrBlock;
import dev.rtpgen.rtp.internal.stats.ReceptionStatistics;
import java.io.IOException;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The output of {@code --json}: one object, written as it becomes known. */
public final class JsonReport implements Report {
  private static final List<String> ONLY_IN_RTP =
      List.of(
          "ssrc",
          "channels",
          "parameters",
          "expected",
          "lost",
          "duplicates",
          "reordered",
          "restarts",
          "missing",
          "max_jitter_ms",
          "mean_jitter_ms",
          "clock_rate",
          "mos");

  private final JsonGenerator json;
  private final Decoders decoders;
  private final boolean listsPackets;
  private long startNanos;

  public JsonReport(JsonGenerator json, Decoders decoders, boolean listsPackets)
      throws IOException {
    this.json = json;
    this.decoders = decoders;
    this.listsPackets = listsPackets;
    json.writeStartObject();
    if (listsPackets) {
      json.writeArrayFieldStart("packets");
    }
  }

  @Override
  public void packet(PacketListing.Entry packet) throws IOException {
    json.writeStartObject();
    json.writeNumberField("frame", packet.frame());
    json.writeStringField("time", Instant.ofEpochSecond(0, packet.timeNanos()).toString());
    write(packet.flow());
    json.writeNumberField("size", packet.size());
    json.writeBooleanField("cut", packet.cut());
    json.writeBooleanField("encrypted", packet.encrypted());
    json.writeStringField("type", packet.type());
    json.writeFieldName("value");
    ValueJson.write(json, packet.value());
    json.writeFieldName("body");
    ValueJson.write(json, packet.body());
    json.writeFieldName("violations");
    ValueJson.writeViolations(json, packet.violations());
    json.writeEndObject();
  }

  @Override
  public void summary(Findings findings) throws IOException {
    if (listsPackets) {
      json.writeEndArray();
    }
    startNanos = findings.startNanos();
    json.writeArrayFieldStart("streams");
    for (RtpStream stream : findings.streams()) {
      write(stream);
    }
    for (TransportStream stream : findings.transportStreams()) {
      write(stream);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("rtcp");
    for (RtcpSender sender : findings.senders()) {
      write(sender);
    }
    json.writeEndArray();
    json.writeNumberField("frames", findings.frames());
    json.writeFieldName("frame_kinds");
    FormatOutput.write(json, findings.frameKinds());
    json.writeNumberField("other_datagrams", findings.otherDatagrams());
    write("warnings", findings.warnings());
    write("errors", findings.errors());
    json.writeEndObject();
    json.writeRaw('\n');
    json.close();
  }

  private void write(RtpStream stream) throws IOException {
    json.writeStartObject();
    json.writeStringField("protocol", "rtp");
    write(stream.flow());
    json.writeNumberField("ssrc", stream.ssrc());
    json.writeStringField("carrier", stream.carrier().isEmpty() ? null : stream.carrier());
    FormatReport main = stream.format();
    json.writeStringField("encoding", main == null ? null : main.format().encoding());
    write(
        "encodings",
        stream.formats().stream().map(each -> each.format().encoding()).distinct().toList());
    FormatOutput.writeFields(json, main);
    json.writeFieldName("payload_types");
    int[] types = stream.payloadTypes();
    json.writeArray(types, 0, types.length);
    json.writeBooleanField("encrypted", stream.isEncrypted());
    json.writeBooleanField("decrypted", stream.isDecrypted());
    json.writeNumberField("first_frame", stream.firstFrame());
    write("duration_s", stream.seconds());
    json.writeNumberField("bytes", stream.bytes());
    json.writeNumberField("cut_packets", stream.cutPackets());
    write(stream.reception());
    json.writeFieldName("clock_rate");
    FormatOutput.write(json, stream.clockRate() > 0 ? stream.clockRate() : null);
    write("mos", stream.measurement().mos());
    write(Verdict.of(stream), stream.events());
    write(stream.violations());
    write(stream.measurement());
    json.writeEndObject();
  }

  /** It has the keys of an RTP stream, so that a reader needs no second case. */
  private void write(TransportStream stream) throws IOException {
    json.writeStartObject();
    json.writeStringField("protocol", "ts");
    if (stream.flow == null) {
      json.writeNullField("source");
      json.writeNullField("destination");
    } else {
      write(stream.flow);
    }
    json.writeStringField("carrier", null);
    json.writeStringField("encoding", "MP2T");
    write("encodings", List.of("MP2T"));
    for (String key : ONLY_IN_RTP) {
      json.writeNullField(key);
    }
    write("payload_types", List.of());
    json.writeBooleanField("encrypted", false);
    json.writeBooleanField("decrypted", false);
    json.writeNumberField("first_frame", stream.firstFrame);
    write("duration_s", stream.seconds());
    json.writeNumberField("bytes", stream.bytes);
    json.writeNumberField("cut_packets", 0);
    json.writeNumberField("packets", stream.packets());
    json.writeBooleanField("clock_rate_estimated", false);
    write("max_gap_ms", stream.maxGapMillis());
    write(Verdict.of(stream), stream.events);
    write("violations", List.of());
    write(stream.measurement());
    json.writeEndObject();
  }

  private void write(Verdict verdict, EventLog events) throws IOException {
    json.writeStringField("verdict", verdict.grade().toString());
    json.writeArrayFieldStart("events");
    for (Event event : events.all()) {
      json.writeStartObject();
      json.writeStringField("type", event.type().key());
      json.writeNumberField("frame", event.frame());
      json.writeStringField("time", Instant.ofEpochSecond(0, event.timeNanos()).toString());
      write("time_s", (event.timeNanos() - startNanos) / 1e9);
      write("duration_ms", event.millis() > 0 ? event.millis() : Double.NaN);
      json.writeStringField("message", TextReport.text(event));
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void write(Measurement measured) throws IOException {
    json.writeArrayFieldStart("measured");
    for (XrBlock block : measured.blocks()) {
      ValueJson.write(json, BlockValues.of(block));
    }
    json.writeEndArray();
    json.writeFieldName("video_frames");
    if (measured.frames().isEmpty()) {
      json.writeNull();
    } else {
      json.writeStartObject();
      for (Map.Entry<FrameType, Long> type : measured.frames().entrySet()) {
        boolean known = type.getKey() != FrameType.UNSPECIFIED;
        json.writeNumberField(known ? type.getKey().name() : "unspecified", type.getValue());
      }
      json.writeEndObject();
    }
    json.writeFieldName("pids");
    if (measured.transportStream() == null) {
      json.writeNull();
    } else {
      write(measured.transportStream());
    }
  }

  private void write(TsAnalyser ts) throws IOException {
    json.writeStartArray();
    for (int pid : ts.pids()) {
      TsCounts counts = ts.counts(pid);
      json.writeStartObject();
      json.writeNumberField("pid", pid);
      json.writeNumberField("packets", counts.packets());
      for (TsIndicator fault : EnumSet.range(TsIndicator.CONTINUITY, TsIndicator.PTS)) {
        json.writeNumberField(fault.name().toLowerCase(Locale.ROOT) + "_errors", counts.of(fault));
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void write(Reception reception) throws IOException {
    ReceptionStatistics counts = reception.counts();
    json.writeNumberField("packets", counts.packets());
    json.writeNumberField("expected", counts.expected());
    json.writeNumberField("lost", counts.lost());
    json.writeNumberField("duplicates", counts.duplicates());
    json.writeNumberField("reordered", counts.reordered());
    json.writeNumberField("restarts", counts.restarts());
    json.writeNumberField("missing", counts.missing());
    write("max_gap_ms", reception.maxGapMillis());
    write("max_jitter_ms", reception.maxJitterMillis());
    write("mean_jitter_ms", reception.meanJitterMillis());
    json.writeBooleanField("clock_rate_estimated", reception.isClockEstimated());
  }

  private void write(RtcpSender sender) throws IOException {
    json.writeStartObject();
    write(sender.flow());
    json.writeNumberField("ssrc", sender.ssrc());
    json.writeStringField("cname", sender.cname());
    json.writeBooleanField("encrypted", sender.isEncrypted());
    json.writeNumberField("datagrams", sender.datagrams());
    json.writeObjectFieldStart("packet_types");
    for (Map.Entry<String, Long> type : sender.packetTypes().entrySet()) {
      json.writeNumberField(type.getKey(), type.getValue());
    }
    json.writeEndObject();
    RtcpSender.Sent sent = sender.sent();
    json.writeObjectField("sent_packets", sent == null ? null : sent.packets());
    json.writeObjectField("sent_bytes", sent == null ? null : sent.bytes());
    json.writeFieldName("reported_lost");
    FormatOutput.write(json, sender.reportedLoss());
    json.writeArrayFieldStart("xr_blocks");
    for (RtcpSender.Blocks blocks : sender.xrBlocks()) {
      json.writeStartObject();
      json.writeNumberField("block_type", blocks.blockType);
      json.writeNumberField("count", blocks.count);
      json.writeArrayFieldStart("latest");
      for (byte[] block : blocks.latest) {
        ValueJson.write(json, decoders.xrBlock(block));
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
    write(sender.violations());
    json.writeEndObject();
  }

  private void write(ViolationLog violations) throws IOException {
    json.writeArrayFieldStart("violations");
    for (ViolationLog.Group group : violations.groups()) {
      json.writeStartObject();
      json.writeStringField("severity", group.first.isError() ? "error" : "warning");
      json.writeStringField("field", group.first.field());
      json.writeStringField("message", group.first.message());
      json.writeStringField("spec", group.first.spec());
      json.writeNumberField("count", group.count);
      json.writeNumberField("first_frame", group.firstFrame);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void write(Flow flow) throws IOException {
    json.writeStringField("source", Addresses.text(flow.source()));
    json.writeStringField("destination", Addresses.text(flow.destination()));
  }

  private void write(String name, List<String> lines) throws IOException {
    json.writeFieldName(name);
    json.writeArray(lines.toArray(String[]::new), 0, lines.size());
  }

  private void write(String name, double value) throws IOException {
    json.writeFieldName(name);
    FormatOutput.write(json, Double.isNaN(value) ? null : Math.rint(value * 1000) / 1000);
  }
}
