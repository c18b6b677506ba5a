package dev.rtpgen.schema.figures;

import dev.rtpgen.schema.figures.DraftField.Shape;
import java.util.List;

/** Folds "chunk 1, chunk 2, ..., chunk n" into one list. */
final class Repetitions {
  private Repetitions() {}

  static void fold(List<DraftField> fields) {
    for (int i = 1; i < fields.size(); i++) {
      if (fields.get(i).isEllipsis() && fields.get(i - 1).isFixed()) {
        int before = fields.size();
        if (!foldSeries(fields, i)) {
          foldGroup(fields, i);
        }
        i = fields.size() < before ? 0 : i;
      }
    }
  }

  /** Fields of one width, on both sides of the dots or twice before, whose labels start alike. */
  private static boolean foldSeries(List<DraftField> fields, int dots) {
    DraftField sample = fields.get(dots - 1);
    List<String> stem = List.of();
    if (dots + 1 < fields.size()) {
      stem = sharedWords(sample, fields.get(dots + 1));
    }
    if (stem.isEmpty() && dots >= 2) {
      stem = sharedWords(sample, fields.get(dots - 2));
    }
    if (stem.isEmpty() || sample.bits % 8 != 0 || sample.bits > Long.SIZE) {
      return false;
    }
    int from = dots - 1;
    while (from > 0 && sharedWords(sample, fields.get(from - 1)).size() >= stem.size()) {
      from--;
    }
    int to = dots + 1;
    while (to < fields.size() && sharedWords(sample, fields.get(to)).size() >= stem.size()) {
      to++;
    }
    replace(fields, from, to, new DraftField(String.join(" ", stem), sample.bits, sample.line));
    return true;
  }

  /** "SSRC_1, a, b, SSRC_2, ...": the fields up to the second start make up one element. */
  private static void foldGroup(List<DraftField> fields, int dots) {
    DraftField second = fields.get(dots - 1);
    if (!Names.words(second.label).contains("2")) {
      return;
    }
    for (int from = dots - 2; from >= 0 && fields.get(from).isFixed(); from--) {
      DraftField first = fields.get(from);
      List<String> stem = sharedWords(first, second);
      List<DraftField> element = fields.subList(from, dots - 1);
      int bits = DraftField.bits(element);
      if (!stem.isEmpty() && Names.words(first.label).contains("1") && bits % 8 == 0) {
        first.label = String.join(" ", stem);
        DraftField list = new DraftField("entries", bits, first.line);
        list.group.addAll(element);
        replace(fields, from, dots + 1, list);
        return;
      }
    }
  }

  private static void replace(List<DraftField> fields, int from, int to, DraftField list) {
    list.shape = Shape.REPEATED;
    fields.subList(from, to).clear();
    fields.add(from, list);
  }

  private static List<String> sharedWords(DraftField one, DraftField other) {
    List<String> words = Names.words(one.label);
    List<String> others = Names.words(other.label);
    int shared = 0;
    while (one.bits == other.bits
        && other.isFixed()
        && shared < Math.min(words.size(), others.size())
        && words.get(shared).equals(others.get(shared))) {
      shared++;
    }
    return words.subList(0, shared);
  }
}
