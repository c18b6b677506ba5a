package dev.rtpgen.analysis.report;

import static dev.rtpgen.analysis.print.Numbers.format;

import dev.rtpgen.analysis.packet.Decoders;
import dev.rtpgen.analysis.print.Numbers;
import dev.rtpgen.analysis.stream.Measurement;
import dev.rtpgen.dsl.diagnostic.Words;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Value;
import dev.rtpgen.formats.videoxr.FrameType;
import dev.rtpgen.monitor.internal.loss.LossCounts;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Shows XR blocks as tables, one for each type, with the units and notes of their schemas. */
final class BlockTables {
  private static final int MAX_COLUMNS = 16;
  private static final int MAX_TEXT = 64;

  private final HtmlBuilder html;
  private final Decoders decoders;

  BlockTables(HtmlBuilder html, Decoders decoders) {
    this.html = html;
    this.decoders = decoders;
  }

  /**
   * The {@code hidden} fields are left out, as are those that no block reports.
   *
   * @param measured what the blocks were made from; null for those found in the capture
   */
  void draw(List<Value.Fields> blocks, List<String> hidden, @Nullable Measurement measured) {
    Map<String, List<Value.Fields>> byType = new LinkedHashMap<>();
    for (Value.Fields block : blocks) {
      String type = Objects.requireNonNullElse(block.member(), "Unknown");
      byType.computeIfAbsent(type, unused -> new ArrayList<>()).add(block);
    }
    html.add("<div class=\"blocks\">\n");
    byType.forEach((type, ofType) -> table(type, ofType, hidden, measured));
    html.add("</div>\n");
  }

  private void table(
      String type, List<Value.Fields> all, List<String> hidden, @Nullable Measurement measured) {
    List<Value.Fields> blocks = all.subList(0, Math.min(MAX_COLUMNS, all.size()));
    Optional<Struct> struct = decoders.struct(type);
    html.add("<div class=\"block{}\"><table>", blocks.size() > 2 ? " wide" : "");
    html.add(
        "<caption>{} <small>{}{}</small></caption>\n",
        type,
        struct.map(known -> known.doc().specText()).orElse(""),
        all.size() > MAX_COLUMNS ? "; the first " + MAX_COLUMNS + " of " + all.size() : "");
    List<String> absent = new ArrayList<>();
    for (String name : blocks.get(0).fields().keySet()) {
      if (hidden.contains(name) || name.startsWith("has_")) {
        continue;
      }
      List<Value> row =
          blocks.stream().map(b -> b.fields().getOrDefault(name, new Value.Absent())).toList();
      if (row.stream().allMatch(Value.Absent.class::isInstance)) {
        absent.add(words(name));
      } else {
        Optional<Field> field = struct.flatMap(known -> known.field(name));
        String note = field.map(known -> known.doc().text().replace('\n', ' ')).orElse("");
        html.add("<tr><th title=\"{}\">{}</th>", note, words(name));
        for (int i = 0; i < row.size(); i++) {
          double share = measured == null ? Double.NaN : share(blocks.get(i), name, measured);
          String unit = field.map(Field::unit).orElse("");
          html.add(
              "<td>{}</td>",
              Double.isNaN(share) ? text(name, row.get(i), unit) : Numbers.percent(share));
        }
        html.add("</tr>\n");
      }
    }
    html.add("</table>");
    if (!absent.isEmpty()) {
      html.add("<p class=\"note\">Not reported: {}.</p>", String.join(", ", absent));
    }
    html.add("</div>\n");
  }

  /** The exact share that an 8-bit field of a measured block stands for, or NaN. */
  private static double share(Value.Fields block, String field, Measurement measured) {
    LossCounts losses = measured.losses();
    return switch (field) {
      case "loss_rate" ->
          block.fields().get("frame_type") instanceof Value.Text type
              ? measured
                      .lostPackets()
                      .getOrDefault(FrameType.valueOf(type.value().toUpperCase(Locale.ROOT)), 0L)
                  / (double) losses.expected()
              : losses.lossRate();
      case "burst_density" -> losses.burstDensity();
      case "gap_density" -> losses.gapDensity();
      default -> Double.NaN;
    };
  }

  private static String text(String name, Value value, String unit) {
    if (value instanceof Value.Int number) {
      return name.equals("ssrc") ? format("0x%08x", number.value()) : withUnit(number, unit);
    } else if (value instanceof Value.Bool flag) {
      return flag.value() ? "yes" : "no";
    } else if (value instanceof Value.Text text) {
      String whole = words(text.value());
      return whole.length() > MAX_TEXT ? whole.substring(0, MAX_TEXT) + "…" : whole;
    } else if (value instanceof Value.Items list) {
      return Words.count(list.items().size(), "item");
    } else if (value instanceof Value.Fields struct) {
      return struct.fields().entrySet().stream()
          .map(field -> text(field.getKey(), field.getValue(), ""))
          .collect(Collectors.joining(", "));
    }
    return "–";
  }

  /** Fixed-point units become those that people read. */
  private static String withUnit(Value.Int number, String unit) {
    double value = number.value().doubleValue();
    return switch (unit) {
      case "" -> number.value().toString();
      // The sender rounded down to 8 bits, so only a range is known.
      case "1/256" -> format("%.1f to %.1f%%", value / 2.56, (value + 1) / 2.56);
      case "1/65536 s" -> format("%.1f ms", value * 1000 / 65536);
      case "1/4294967296 s" -> format("%.1f ms", value * 1000 / 4294967296.0);
      case "1/10 MOS" -> format("%.1f MOS", value / 10);
      case "clock ticks" -> number.value() + " ticks";
      default -> number.value() + " " + unit;
    };
  }

  private static String words(String name) {
    return name.replace('_', ' ');
  }
}
