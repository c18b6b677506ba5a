package dev.rtpgen.analysis.report;

import static dev.rtpgen.analysis.print.Numbers.format;
import static dev.rtpgen.dsl.diagnostic.Words.count;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rtpgen.analysis.Findings;
import dev.rtpgen.analysis.packet.Decoders;
import dev.rtpgen.analysis.packet.ViolationLog;
import dev.rtpgen.analysis.print.Addresses;
import dev.rtpgen.analysis.stream.Measurement;
import dev.rtpgen.analysis.stream.MeasurementText;
import dev.rtpgen.analysis.stream.RtcpSender;
import dev.rtpgen.analysis.stream.TimeSeries;
import dev.rtpgen.analysis.stream.Verdict;
import dev.rtpgen.dsl.model.Value;
import dev.rtpgen.monitor.internal.ts.TsAnalyser;
import dev.rtpgen.monitor.internal.ts.TsCounts;
import dev.rtpgen.monitor.internal.ts.TsIndicator;
import dev.rtpgen.rtp.StatisticsSummary;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** The page of {@code --html}. It has no script, and loads nothing. */
public final class HtmlReport {
  private static final int MAX_CARDS = 200;
  private static final int MAX_PIDS = 64;

  /** With more streams or senders than this, the details of those without faults are folded. */
  private static final int UNFOLDED = 10;

  /** A capture has no jitter buffer and no round trip, so these fields say only "unknown". */
  private static final List<String> NOT_MEASURED =
      List.of(
          "ssrc",
          "discard_rate",
          "discarded_frames",
          "round_trip_delay",
          "end_system_delay",
          "rx_config",
          "jb_nominal",
          "jb_maximum",
          "jb_abs_max");

  private static final List<String> ONLY_IN_RTP = List.of("begin_seq", "end_seq", "rtp_packets");

  /** The other blocks are traces, or say the same again, and are folded away. */
  private static final Set<String> MAIN_BLOCKS =
      Set.of(
          "StatisticsSummary",
          "VoipMetrics",
          "Decodability",
          "VideoStatsSummary",
          "VideoStreamMetrics",
          "AudioVideoSync",
          "FlowsSyncDelay");

  private final HtmlBuilder html = new HtmlBuilder();
  private final Decoders decoders;
  private final BlockTables tables;

  public HtmlReport(Decoders decoders) {
    this.decoders = decoders;
    tables = new BlockTables(html, decoders);
  }

  public String page(String name, Findings findings) throws IOException {
    List<StreamCard> cards = cards(findings);
    TimeLine timeLine = new TimeLine(html, findings.startNanos(), cards);
    head(name);
    html.add("<header><p class=\"tool\">rtpgen inspect</p><h1>{}</h1>", name);
    html.add("<p>{}</p>", TextReport.totals(findings));
    html.add("<p class=\"note\">{}</p></header>\n", TextReport.frameKinds(findings));
    findings.errors().forEach(error -> html.add("<p class=\"alert bad\">{}</p>\n", error));
    findings.warnings().forEach(text -> html.add("<p class=\"alert impaired\">{}</p>\n", text));
    overview(cards, timeLine);
    for (int i = 0; i < Math.min(MAX_CARDS, cards.size()); i++) {
      card(i, cards.get(i), timeLine, cards.size() > UNFOLDED);
    }
    boolean folded = findings.senders().size() > UNFOLDED;
    findings.senders().stream()
        .sorted(Comparator.comparing(sender -> sender.violations().groups().isEmpty()))
        .limit(MAX_CARDS)
        .forEach(sender -> sender(sender, folded));
    if (Math.max(cards.size(), findings.senders().size()) > MAX_CARDS) {
      html.add(
          "<p class=\"note\">Only the {} worst streams and the first {} RTCP senders have details.</p>\n",
          MAX_CARDS,
          MAX_CARDS);
    }
    return html.add("</main></body></html>\n").toString();
  }

  private static List<StreamCard> cards(Findings findings) {
    Map<Long, String> names = new HashMap<>();
    for (RtcpSender sender : findings.senders()) {
      names.computeIfAbsent(sender.ssrc(), unused -> sender.cname());
    }
    List<StreamCard> cards = new ArrayList<>();
    findings.streams().forEach(rtp -> cards.add(StreamCard.of(rtp, names.get(rtp.ssrc()))));
    findings.transportStreams().forEach(bare -> cards.add(StreamCard.of(bare)));
    cards.sort(Comparator.comparing(StreamCard::verdict, Verdict.WORST_FIRST));
    return cards;
  }

  private void head(String name) throws IOException {
    html.add(
        """
        <!DOCTYPE html>
        <html lang="en"><head><meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <title>{} – rtpgen inspect</title>
        <style>
        """,
        name);
    try (InputStream style = HtmlReport.class.getResourceAsStream("page.css")) {
      html.add(new String(Objects.requireNonNull(style).readAllBytes(), UTF_8));
    }
    html.add("</style></head><body><main>\n");
  }

  private void overview(List<StreamCard> cards, TimeLine timeLine) {
    if (cards.isEmpty()) {
      html.add("<p class=\"alert impaired\">No stream was found.</p>\n");
    }
    if (cards.size() < 2) {
      return;
    }
    html.add(
        "<nav><div class=\"top\"><p><b>{}</b></p>",
        TextReport.grades(cards.stream().map(StreamCard::verdict)));
    timeLine.legend();
    timeLine.axis();
    html.add("</div>\n");
    boolean folded = false;
    for (int i = 0; i < cards.size(); i++) {
      StreamCard card = cards.get(i);
      if (!folded && i >= UNFOLDED && card.verdict().grade() == Verdict.Grade.GOOD) {
        folded = true;
        html.add("<details><summary>{}</summary>\n", count(cards.size() - i, "more good stream"));
      }
      html.add("<a href=\"#{}\">", i < MAX_CARDS ? "stream-" + (i + 1) : "");
      badge(card.verdict());
      html.add("<span><b>{}</b><br><code>{}</code></span>", card.title(), route(card.route()));
      html.add("<span>{}</span>", card.verdict().reasons());
      timeLine.strip(card);
      html.add("</a>\n");
    }
    html.add(folded ? "</details></nav>\n" : "</nav>\n");
  }

  private void badge(Verdict verdict) {
    html.add("<span class=\"badge {}\">{}</span>", verdict.grade(), verdict.grade());
  }

  private static String route(String text) {
    return text.replace("->", "→");
  }

  private void card(int index, StreamCard card, TimeLine timeLine, boolean folded) {
    boolean open = !folded || card.verdict().grade() != Verdict.Grade.GOOD;
    html.add(
        "<section id=\"stream-{}\"><details{}><summary class=\"title\">",
        index + 1,
        open ? " open" : "");
    badge(card.verdict());
    html.add("<h2>{}</h2><code>{}</code></summary>\n", card.title(), route(card.route()));
    html.add("<p class=\"why\">{}</p>\n", card.verdict().reasons());
    html.add("<p class=\"note\">{}</p>\n<dl>", String.join(" · ", card.notes()));
    for (StreamCard.Figure figure : card.figures()) {
      html.add("<div><dt>{}</dt><dd>{}", figure.name(), figure.value());
      html.add(" <small>{}</small></dd></div>", figure.unit());
    }
    html.add("</dl>\n");
    Measurement measured = card.measured();
    TimeSeries series = measured.series();
    if (series != null) {
      new Plots(html, series, timeLine.begin(series)).draw(card.lossName());
    }
    timeLine.draw(card);
    violations(card.violations());
    measured(measured, folded);
    html.add("</details></section>\n");
  }

  private void measured(Measurement measured, boolean folded) {
    html.add("<h3>Measured</h3>\n<p>{}</p>\n", String.join(" · ", MeasurementText.lines(measured)));
    Map<Boolean, List<Value.Fields>> byRank =
        measured.blocks().stream()
            .map(BlockValues::of)
            .collect(Collectors.partitioningBy(block -> MAIN_BLOCKS.contains(block.member())));
    List<String> hidden = new ArrayList<>(NOT_MEASURED);
    if (measured.all(StatisticsSummary.class).findAny().isEmpty()) {
      hidden.addAll(ONLY_IN_RTP);
    }
    html.add("<details{}><summary>XR blocks</summary>\n", folded ? "" : " open");
    tables.draw(byRank.getOrDefault(true, List.of()), hidden, measured);
    if (measured.transportStream() != null) {
      pids(measured.transportStream());
    }
    html.add("</details><details><summary>Other blocks</summary>\n");
    tables.draw(byRank.getOrDefault(false, List.of()), hidden, measured);
    html.add("</details>\n");
  }

  private void pids(TsAnalyser ts) {
    List<TsIndicator> kinds =
        Arrays.stream(TsIndicator.values())
            .filter(fault -> fault != TsIndicator.SYNC_LOSS && fault != TsIndicator.SYNC_BYTE)
            .toList();
    List<Integer> pids =
        ts.pids().stream()
            .sorted(Comparator.comparingLong(pid -> -ts.counts(pid).faults()))
            .limit(MAX_PIDS)
            .sorted()
            .toList();
    html.add(
        "<div class=\"block\"><table><caption>Errors by PID <small>{}</small></caption>",
        pids.size() < ts.pids().size() ? "the worst " + MAX_PIDS + " of " + ts.pids().size() : "");
    html.add("<tr class=\"head\"><th>PID</th><td>packets</td>");
    kinds.forEach(fault -> html.add("<td>{}</td>", TsCounts.name(fault).replace(" error", "")));
    html.add("</tr>\n");
    for (int pid : pids) {
      TsCounts counts = ts.counts(pid);
      html.add("<tr><th>{}</th><td>{}</td>", format("0x%04x", pid), counts.packets());
      for (TsIndicator fault : kinds) {
        html.add("<td class=\"{}\">{}</td>", counts.of(fault) > 0 ? "hit" : "", counts.of(fault));
      }
      html.add("</tr>\n");
    }
    html.add("</table></div>\n");
  }

  private void violations(List<ViolationLog.Group> groups) {
    if (!groups.isEmpty()) {
      html.add("<h3>Violations</h3>\n");
    }
    for (ViolationLog.Group group : groups) {
      boolean isError = group.first.isError();
      html.add(
          "<p class=\"alert {}\"><b>{}</b> <code>{}</code> {}",
          isError ? "bad" : "impaired",
          isError ? "Error" : "Warning",
          group.first.field(),
          group.first.message());
      html.add(
          " <small>{}, first in frame {}{}</small></p>\n",
          count(group.count, "time"),
          group.firstFrame,
          group.first.spec().isEmpty() ? "" : "; " + group.first.spec());
    }
  }

  private void sender(RtcpSender sender, boolean folded) {
    html.add(
        "<section><details{}>", folded && sender.violations().groups().isEmpty() ? "" : " open");
    html.add(
        "<summary class=\"title\"><span class=\"badge\">{}</span><h2>{}</h2>",
        sender.isEncrypted() ? "SRTCP" : "RTCP",
        format("0x%08x", sender.ssrc()));
    html.add("<code>{}</code></summary>\n", route(Addresses.text(sender.flow())));
    List<String> notes = new ArrayList<>(List.of(count(sender.datagrams(), "datagram")));
    sender.packetTypes().forEach((type, count) -> notes.add(count + " " + type));
    if (sender.cname() != null) {
      notes.add("CNAME " + sender.cname());
    }
    notes.addAll(TextReport.reports(sender));
    html.add("<p class=\"note\">{}</p>\n", String.join(" · ", notes));
    violations(sender.violations().groups());
    List<Value.Fields> blocks =
        sender.xrBlocks().stream()
            .flatMap(ofType -> ofType.latest.stream())
            .map(decoders::xrBlock)
            .filter(Value.Fields.class::isInstance)
            .map(Value.Fields.class::cast)
            .toList();
    if (!blocks.isEmpty()) {
      html.add("<h3>Last reported in the capture</h3>\n");
      tables.draw(blocks, List.of(), null);
    }
    html.add("</details></section>\n");
  }
}
