package dev.rtpgen.analysis.report;

import static dev.rtpgen.analysis.print.Numbers.format;

import dev.rtpgen.analysis.stream.TimeSeries;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Plots a stream's figures over time. Labels are outside the SVG, so they keep their size at any
 * width.
 */
final class Plots {
  private static final int WIDTH = 600;
  private static final int HEIGHT = 100;
  private static final int NARROWEST_BAR = 3;

  private final HtmlBuilder html;
  private final double begin;
  private final TimeSeries series;
  private final List<TimeSeries.Slice> slices;

  /** The stream begins so many seconds into the capture. */
  Plots(HtmlBuilder html, TimeSeries series, double begin) {
    this.begin = begin;
    this.html = html;
    this.series = series;
    slices = series.slices();
  }

  void draw(String lossName) {
    if (series.seconds() <= 0) {
      return;
    }
    html.add("<div class=\"plots\">\n");
    String each = "per " + number(series.sliceSeconds() * 1000) + " ms";
    plot("loss", lossName, each, values(slice -> (double) slice.lost), 2);
    double[] jitter = values(slice -> slice.jitterMillis);
    if (Arrays.stream(jitter).anyMatch(Double::isFinite)) {
      plot("jitter", "Jitter", "ms", jitter, 0.1);
    }
    plot("gap", "Time between packets", "max ms", values(slice -> slice.gapMillis), 1);
    plot("rate", "Bit rate", "kbit/s", values(Plots::kilobitsPerSecond), 1);
    html.add("</div>\n");
  }

  private static double kilobitsPerSecond(TimeSeries.Slice slice) {
    if (slice.nanos == 0) {
      return slice.packets == 0 ? 0 : Double.NaN;
    }
    return (double) slice.bytes * 8e6 / (double) slice.nanos;
  }

  private double[] values(ToDoubleFunction<TimeSeries.Slice> value) {
    return slices.stream().mapToDouble(value).toArray();
  }

  private void plot(String kind, String name, String unit, double[] values, double leastTop) {
    double most = Arrays.stream(values).filter(Double::isFinite).max().orElse(0);
    double top = roundedUp(Math.max(leastTop, most));
    html.add(
        "<figure class=\"{}\"><figcaption>{} <small>{}</small></figcaption>", kind, name, unit);
    html.add(
        "<div class=\"y\"><span>{}</span><span>{}</span><span>0</span></div>",
        number(top),
        number(top / 2));
    html.add(
        "<svg viewBox=\"0 0 {} {}\" preserveAspectRatio=\"none\" role=\"img\" aria-label=\"{}\">",
        WIDTH,
        HEIGHT,
        name + " over time, up to " + number(most) + " " + unit);
    html.add("<path class=\"grid\" d=\"M0 0h{}M0 {}h{}\"/>", WIDTH, HEIGHT / 2, WIDTH);
    if (kind.equals("loss")) {
      bars(values, top);
    } else {
      line(values, top);
    }
    html.add("</svg><div class=\"x\"><span>{}</span>", number(begin));
    html.add(
        "<span>{}</span><span>{} s</span></div></figure>\n",
        number(begin + series.seconds() / 2),
        number(begin + series.seconds()));
  }

  private void bars(double[] values, double top) {
    for (int i = 0; i < values.length; i++) {
      if (values[i] > 0) {
        double width = Math.max(NARROWEST_BAR, x(i + 1) - x(i));
        double height = Math.max(2, HEIGHT * values[i] / top);
        html.add(
            "<rect x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\"><title>{} at {} s</title></rect>",
            format("%.1f", Math.min(x(i), WIDTH - width)),
            format("%.1f", HEIGHT - height),
            format("%.1f", width),
            format("%.1f", height),
            (long) values[i],
            number(begin + i * series.sliceSeconds()));
      }
    }
  }

  private void line(double[] values, double top) {
    StringBuilder points = new StringBuilder();
    double y = HEIGHT;
    for (int i = 0; i < values.length; i++) {
      if (Double.isFinite(values[i])) {
        y = HEIGHT - HEIGHT * values[i] / top;
        points.append(points.isEmpty() ? format("0,%.1f", y) : "");
        points.append(format(" %.1f,%.1f", (x(i) + x(i + 1)) / 2, y));
      }
    }
    points.append(format(" %d,%.1f", WIDTH, y));
    html.add("<polygon points=\"0,{} {} {},{}\"/>", HEIGHT, points, WIDTH, HEIGHT);
    html.add("<polyline points=\"{}\"/>", points);
  }

  private double x(int slice) {
    return WIDTH * Math.min(1, slice * series.sliceSeconds() / series.seconds());
  }

  /** To a number whose half is round too. */
  private static double roundedUp(double value) {
    double power = Math.pow(10, Math.floor(Math.log10(value)));
    return power * Math.ceil(value / power / 2) * 2;
  }

  static String number(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }
}
