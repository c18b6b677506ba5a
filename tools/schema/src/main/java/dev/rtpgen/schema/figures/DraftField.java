package dev.rtpgen.schema.figures;

import dev.rtpgen.schema.figures.Descriptions.Description;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is known so far about one field of a figure. */
final class DraftField {
  /** How its size is given. */
  enum Shape {
    FIXED,
    /** Any number of bytes. */
    VARIABLE,
    /** Any number of integers of its width, or of its group of fields. */
    REPEATED
  }

  final int line;
  final List<String> doubts = new ArrayList<>();
  final List<DraftField> group = new ArrayList<>();

  /** The flags, of which one must be set for it to be present; none if it always is. */
  final List<DraftField> onlyIf = new ArrayList<>();

  String label;
  int bits;
  Shape shape = Shape.FIXED;

  /** No line divides its box from the row before. */
  boolean openAbove;

  /** Its box is stretched by empty lines. */
  boolean tall;

  /** A bar of its box stands in the middle of a bit. */
  boolean offGrid;

  /** Its box has one line, with a bar on each side. */
  boolean plainBox;

  boolean dotted;
  boolean fillsRow;
  boolean widthStated;
  boolean saidReserved;
  boolean countsWords;
  @Nullable Long constant;
  @Nullable Description description;

  DraftField(String label, int bits, int line) {
    this.label = label;
    this.bits = bits;
    this.line = line;
  }

  /** Takes in the box that continues it on the next row. */
  void extend(DraftField box, String joinedLabel) {
    label = joinedLabel;
    bits += box.bits;
    shape = box.isFixed() ? shape : box.shape;
    tall |= box.tall;
    offGrid |= box.offGrid;
    plainBox = false;
  }

  /** The fullest name that the specification gives it. */
  String title() {
    return description == null ? label : description.name();
  }

  /** The numbers that the text says it holds. */
  List<Long> statedValues() {
    return description == null ? List.of() : description.statedValues();
  }

  boolean isFlag() {
    return isFixed() && bits == 1 && constant == null && !isReserved();
  }

  boolean isReserved() {
    return saidReserved || Names.isReserved(title()) || Names.isReserved(label);
  }

  boolean isFixed() {
    return shape == Shape.FIXED;
  }

  /** Whether it is only dots, which stand for more of what is around them. */
  boolean isEllipsis() {
    return dotted && Names.words(label).isEmpty();
  }

  static int bits(List<DraftField> fields) {
    return fields.stream().mapToInt(field -> field.bits).sum();
  }
}
