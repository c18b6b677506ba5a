package dev.rtpgen.analysis.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.rtpgen.analysis.Findings;
import dev.rtpgen.analysis.packet.Datagram;
import dev.rtpgen.analysis.packet.Decoders;
import dev.rtpgen.analysis.packet.HeaderExtensions;
import dev.rtpgen.analysis.packet.ViolationLog;
import dev.rtpgen.analysis.print.Addresses;
import dev.rtpgen.analysis.print.FormatOutput;
import dev.rtpgen.analysis.print.ValueJson;
import dev.rtpgen.analysis.stream.Event;
import dev.rtpgen.analysis.stream.Measurement;
import dev.rtpgen.analysis.stream.Reception;
import dev.rtpgen.analysis.stream.RtcpSender;
import dev.rtpgen.analysis.stream.RtpStream;
import dev.rtpgen.analysis.stream.StreamEvents;
import dev.rtpgen.analysis.stream.TransportStream;
import dev.rtpgen.analysis.stream.Verdict;
import dev.rtpgen.capture.Flow;
import dev.rtpgen.core.sdp.FormatReport;
import dev.rtpgen.formats.videoxr.FrameType;
import dev.rtpgen.monitor.internal.ts.TsAnalyser;
import dev.rtpgen.monitor.internal.ts.TsCounts;
import dev.rtpgen.monitor.internal.ts.TsIndicator;
import dev.rtpgen.rtp.internal.stats.ReceptionStatistics;
import java.io.IOException;
import java.time.Instant;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The output of {@code --json}: one object, written as it becomes known. */
public final class JsonReport implements CaptureReport {
  /** A transport stream has these too, as nulls, so that a reader needs no second case. */
  private static final String ONLY_IN_RTP =
      "ssrc carrier channels parameters expected lost missing duplicates reordered restarts"
          + " max_jitter_ms mean_jitter_ms clock_rate";

  private final JsonGenerator json;
  private final Decoders decoders;
  private final boolean listsPackets;
  private long startNanos;

  /** Writes the fields of the object for one item. */
  private interface Fields<T> {
    void write(T item) throws IOException;
  }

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
    Datagram datagram = packet.datagram();
    json.writeStartObject();
    put("frame", datagram.frame());
    put("time", time(datagram.timeNanos()));
    flow(datagram.flow());
    put("size", datagram.originalSize());
    put("cut", datagram.isCut());
    put("encrypted", packet.encrypted());
    put("type", packet.type());
    put("value", packet.value());
    put("body", packet.body());
    array("extensions", packet.extensions(), this::extension);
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
    objects(findings.streams(), this::rtp);
    objects(findings.transportStreams(), this::transportStream);
    json.writeEndArray();
    array("rtcp", findings.senders(), this::sender);
    put("frames", findings.frames());
    put("frame_kinds", findings.frameKinds());
    put("other_datagrams", findings.otherDatagrams());
    put("warnings", findings.warnings());
    put("errors", findings.errors());
    json.writeEndObject();
    json.writeRaw('\n');
    json.close();
  }

  private void rtp(RtpStream stream) throws IOException {
    FormatReport main = stream.format();
    Reception reception = stream.reception();
    ReceptionStatistics counts = reception.counts();
    put("protocol", "rtp");
    flow(stream.flow());
    put("ssrc", stream.ssrc());
    put("carrier", stream.carrier().isEmpty() ? null : stream.carrier());
    put("encoding", main == null ? null : main.format().encoding());
    put(
        "encodings",
        stream.formats().stream().map(each -> each.format().encoding()).distinct().toList());
    FormatOutput.writeFields(json, main);
    put("payload_types", stream.payloadTypes());
    put("encrypted", stream.isEncrypted());
    put("decrypted", stream.isDecrypted());
    put("first_frame", stream.firstFrame());
    put("duration_s", stream.seconds());
    put("bytes", stream.bytes());
    put("cut_packets", stream.cutPackets());
    put("packets", counts.packets());
    put("expected", counts.expected());
    put("lost", counts.lost());
    put("missing", counts.missing());
    put("duplicates", counts.duplicates());
    put("reordered", counts.reordered());
    put("restarts", counts.restarts());
    put("max_gap_ms", reception.maxGapMillis());
    put("max_jitter_ms", reception.maxJitterMillis());
    put("mean_jitter_ms", reception.meanJitterMillis());
    put("clock_rate", stream.clockRate() > 0 ? stream.clockRate() : null);
    put("clock_rate_estimated", reception.isClockEstimated());
    array("violations", stream.violations().groups(), this::violation);
    quality(Verdict.of(stream), stream.events(), stream.measurement());
  }

  private void transportStream(TransportStream stream) throws IOException {
    put("protocol", "ts");
    flow(stream.flow);
    put("encoding", "MP2T");
    put("encodings", List.of("MP2T"));
    for (String key : ONLY_IN_RTP.split(" ", -1)) {
      put(key, null);
    }
    put("payload_types", List.of());
    put("encrypted", false);
    put("decrypted", false);
    put("first_frame", stream.firstFrame);
    put("duration_s", stream.seconds());
    put("bytes", stream.bytes);
    put("cut_packets", 0);
    put("packets", stream.packets());
    put("max_gap_ms", stream.maxGapMillis());
    put("clock_rate_estimated", false);
    put("violations", List.of());
    quality(Verdict.of(stream), stream.events, stream.measurement());
  }

  private void quality(Verdict verdict, StreamEvents events, Measurement measured)
      throws IOException {
    put("verdict", verdict.grade().toString());
    put("mos", measured.mos());
    array("events", events.all(), this::event);
    put("measured", measured.blocks().stream().map(BlockValues::of).toList());
    Map<String, Long> frames = new LinkedHashMap<>();
    measured
        .frames()
        .forEach(
            (type, count) ->
                frames.put(type == FrameType.UNSPECIFIED ? "unspecified" : type.name(), count));
    put("video_frames", frames.isEmpty() ? null : frames);
    TsAnalyser ts = measured.transportStream();
    if (ts == null) {
      put("pids", null);
    } else {
      array("pids", ts.pids(), pid -> pid(pid, ts.counts(pid)));
    }
  }

  private void extension(HeaderExtensions.Element element) throws IOException {
    put("id", element.id());
    put("uri", element.uri());
    put("value", element.value());
    put("units", element.units());
  }

  private void event(Event event) throws IOException {
    put("type", event.type().key());
    put("frame", event.frame());
    put("time", time(event.timeNanos()));
    put("time_s", (event.timeNanos() - startNanos) / 1e9);
    put("duration_ms", event.millis() > 0 ? event.millis() : null);
    put("message", TextReport.text(event));
  }

  private void pid(int pid, TsCounts counts) throws IOException {
    put("pid", pid);
    put("packets", counts.packets());
    for (TsIndicator fault : EnumSet.range(TsIndicator.CONTINUITY, TsIndicator.PTS)) {
      put(fault.name().toLowerCase(Locale.ROOT) + "_errors", counts.of(fault));
    }
  }

  private void sender(RtcpSender sender) throws IOException {
    RtcpSender.Sent sent = sender.sent();
    flow(sender.flow());
    put("ssrc", sender.ssrc());
    put("cname", sender.cname());
    put("encrypted", sender.isEncrypted());
    put("datagrams", sender.datagrams());
    put("packet_types", sender.packetTypes());
    put("sent_packets", sent == null ? null : sent.packets());
    put("sent_bytes", sent == null ? null : sent.bytes());
    put("reported_lost", sender.reportedLoss());
    array("xr_blocks", sender.xrBlocks(), this::blocks);
    array("violations", sender.violations().groups(), this::violation);
  }

  private void blocks(RtcpSender.Blocks blocks) throws IOException {
    put("block_type", blocks.blockType);
    put("count", blocks.count);
    put("latest", blocks.latest.stream().map(decoders::xrBlock).toList());
  }

  private void violation(ViolationLog.Group group) throws IOException {
    put("severity", group.first.isError() ? "error" : "warning");
    put("field", group.first.field());
    put("message", group.first.message());
    put("spec", group.first.spec());
    put("count", group.count);
    put("first_frame", group.firstFrame);
  }

  private void flow(@Nullable Flow flow) throws IOException {
    put("source", flow == null ? null : Addresses.text(flow.source()));
    put("destination", flow == null ? null : Addresses.text(flow.destination()));
  }

  private static String time(long nanos) {
    return Instant.ofEpochSecond(0, nanos).toString();
  }

  private <T> void array(String key, Iterable<T> items, Fields<T> fields) throws IOException {
    json.writeArrayFieldStart(key);
    objects(items, fields);
    json.writeEndArray();
  }

  private <T> void objects(Iterable<T> items, Fields<T> fields) throws IOException {
    for (T item : items) {
      json.writeStartObject();
      fields.write(item);
      json.writeEndObject();
    }
  }

  /** A fraction is rounded to three decimals, and NaN stands for unknown. */
  private void put(String key, @Nullable Object value) throws IOException {
    json.writeFieldName(key);
    if (value instanceof Double number) {
      FormatOutput.write(json, number.isNaN() ? null : Math.rint(number * 1000) / 1000);
    } else {
      FormatOutput.write(json, value);
    }
  }
}
