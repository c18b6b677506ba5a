package dev.rtpgen.analysis.report;

import static dev.rtpgen.analysis.print.Numbers.format;

import dev.rtpgen.analysis.stream.Event;
import dev.rtpgen.analysis.stream.TimeSeries;
import java.util.List;
import java.util.Objects;

/** Draws streams and their events on one axis, that of the whole capture, so that they compare. */
final class TimeLine {
  private static final int MAX_MARKS = 300;
  private static final int MAX_LISTED = 20;

  private final HtmlBuilder html;
  private final long startNanos;
  private final double seconds;

  TimeLine(HtmlBuilder html, long startNanos, List<StreamCard> cards) {
    this.html = html;
    this.startNanos = startNanos;
    seconds =
        cards.stream()
            .map(card -> card.measured().series())
            .filter(Objects::nonNull)
            .mapToDouble(series -> begin(series) + series.seconds())
            .reduce(0.001, Math::max);
  }

  /** The seconds from the capture's first frame to a stream's first packet. */
  double begin(TimeSeries series) {
    return (series.startNanos() - startNanos) / 1e9;
  }

  /** A bar for as long as the stream runs, with a mark for each event. */
  void strip(StreamCard card) {
    html.add("<span class=\"strip\">");
    TimeSeries series = card.measured().series();
    if (series != null) {
      mark("running", begin(series), series.seconds(), "");
    }
    for (Event event : TextReport.weightiest(card.events(), MAX_MARKS)) {
      double at = (event.timeNanos() - startNanos) / 1e9;
      mark(kind(event), at, event.millis() / 1000, TextReport.text(event, startNanos));
    }
    html.add("</span>");
  }

  void axis() {
    html.add(
        "<span class=\"x\"><span>0</span><span>{}</span><span>{} s</span></span>",
        Plots.number(seconds / 2),
        Plots.number(seconds));
  }

  /** The strip with its axis, and the events in words. */
  void draw(StreamCard card) {
    if (card.events().isEmpty()) {
      return;
    }
    html.add("<h3>Events</h3>\n");
    strip(card);
    axis();
    html.add("<ul class=\"events\">\n");
    for (Event event : TextReport.weightiest(card.events(), MAX_LISTED)) {
      html.add("<li class=\"{}\">{}</li>\n", kind(event), TextReport.text(event, startNanos));
    }
    html.add("</ul>\n");
    if (card.events().size() > MAX_LISTED) {
      html.add(
          "<p class=\"note\">The {} most serious of {}; --json has them all.</p>\n",
          MAX_LISTED,
          card.events().size());
    }
  }

  void legend() {
    html.add("<ul class=\"events legend\">");
    for (Event.Type type : Event.Type.values()) {
      html.add("<li class=\"{}\">{}</li>", type.key(), type.words());
    }
    html.add("</ul>");
  }

  private static String kind(Event event) {
    return event.type().key();
  }

  private void mark(String kind, double at, double length, String title) {
    double left = Math.max(0, Math.min(1, at / seconds));
    html.add(
        "<i class=\"{}\" style=\"left:{}%;width:{}%\" title=\"{}\"></i>",
        kind,
        format("%.2f", 100 * left),
        format("%.2f", 100 * Math.min(1 - left, length / seconds)),
        title);
  }
}
