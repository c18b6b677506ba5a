package dev.rtpgen.schema.figures;

import dev.rtpgen.schema.figures.Descriptions.Description;
import dev.rtpgen.schema.figures.DraftField.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads constants from labels, and compares a figure with what the text says about it. In an
 * example, no value is taken for a constant.
 */
record CrossCheck(Descriptions descriptions, boolean example) {
  private static final int WORD_BITS = 32;
  private static final Pattern ASSIGNMENT = Pattern.compile("([^=(]*?) ?=(?:.*=)? ?([^=]+)");
  private static final Pattern WIDTH_IN_LABEL =
      Pattern.compile("\\((\\d{1,5}) (bit|octet|byte)s?\\)");
  private static final Pattern WORDS_MINUS_ONE =
      Pattern.compile("(?i)32-bit words,? (minus|less) (one|1)");

  void apply(List<DraftField> fields) {
    for (DraftField field : fields) {
      readConstant(field);
      field.description = descriptions.claim(field.label).orElse(null);
      compareWidth(field);
      apply(field.group);
    }
    int last = fields.size() - 1;
    if (last > 0
        && fields.get(last).isFixed()
        && fields.get(last).description == null
        && !fields.get(last - 1).isFixed()) {
      fields
          .get(last)
          .doubts
          .add("check the width; the figure may not be to scale after a variable part");
    }
    int offset = 0;
    for (DraftField field : fields) {
      if (isLength(field, offset)) {
        compareLength(field, fields);
        return;
      }
      compareConstant(field);
      offset += field.bits;
    }
  }

  private void readConstant(DraftField field) {
    Matcher assignment = ASSIGNMENT.matcher(field.label);
    if (assignment.matches() && field.isFixed()) {
      field.label = assignment.group(1);
      field.constant = number(assignment.group(2), field.bits);
      if (field.constant == null) {
        field.doubts.add("give the value, which the figure has as " + assignment.group(2));
      }
    } else if (field.isFixed()) {
      field.constant = number(field.label, field.bits);
      field.label = field.constant == null ? field.label : "constant";
    }
    if (example && field.constant != null) {
      field.doubts.add("the figure shows " + field.constant + ", which may be only an example");
      field.constant = null;
    }
  }

  /**
   * As many binary digits as the field has bits are binary. Null unless it is a number that fits.
   */
  private static @Nullable Long number(String text, int bits) {
    String digits = text.replace(" ", "").toLowerCase(Locale.ROOT);
    long value = -1;
    if (digits.matches("[01]{1,62}") && digits.length() == bits) {
      value = Long.parseLong(digits, 2);
    } else if (digits.matches("0x\\p{XDigit}{1,15}")) {
      value = Long.parseLong(digits.substring(2), 16);
    } else if (digits.matches("\\d{1,18}")) {
      value = Long.parseLong(digits);
    }
    return value >= 0 && bits < Long.SIZE && value >> bits == 0 ? value : null;
  }

  private void compareWidth(DraftField field) {
    Description description = field.description;
    Integer stated = description == null ? widthInLabel(field.label) : description.bits();
    field.widthStated = stated != null;
    if (field.shape == Shape.REPEATED) {
      return;
    } else if (stated == null) {
      if (description != null || field.tall || Names.words(field.label).contains("variable")) {
        field.shape = Shape.VARIABLE;
      } else if (field.offGrid) {
        field.doubts.add("check the width; the figure has a bar in the middle of a bit");
      }
    } else if (field.tall || !field.isFixed() || (description == null && stated > field.bits)) {
      // The drawing is not to scale, so the number is all there is.
      if (stated > field.bits) {
        field.bits = stated;
        field.shape = Shape.FIXED;
      }
      if (field.isFixed() && (description == null || stated != field.bits)) {
        field.doubts.add("check the width, since the box is not drawn to scale");
      }
    } else if (stated != field.bits) {
      disagree(field, "it has %d bits".formatted(field.bits), stated);
    }
  }

  private static @Nullable Integer widthInLabel(String label) {
    Matcher width = WIDTH_IN_LABEL.matcher(label);
    return width.find() ? Names.bits(width.group(1), width.group(2)) : null;
  }

  private static void compareConstant(DraftField field) {
    List<Long> stated = field.statedValues();
    if (field.constant != null && !stated.isEmpty() && !stated.contains(field.constant)) {
      disagree(field, "it is " + field.constant, stated.get(0));
    }
  }

  /** A length in 32-bit words minus one: said to be so, or placed and named as one usually is. */
  private static boolean isLength(DraftField field, int offset) {
    List<String> words = Names.words(field.label);
    if (!field.isFixed() || field.bits > WORD_BITS || !words.contains("length")) {
      return false;
    }
    return (field.description != null && WORDS_MINUS_ONE.matcher(field.description.text()).find())
        || (words.equals(List.of("block", "length")) && offset == 16 && field.bits == 16);
  }

  private void compareLength(DraftField length, List<DraftField> fields) {
    int bits = DraftField.bits(fields);
    boolean fixed = fields.stream().allMatch(DraftField::isFixed);
    if (fixed && bits % WORD_BITS != 0) {
      length.doubts.add(
          "the length counts 32-bit words, but the figure has %d bits (line %d)"
              .formatted(bits, length.line));
      return;
    }
    long expected = bits / WORD_BITS - 1L;
    List<String> claims = new ArrayList<>();
    if (length.constant != null && length.constant != expected) {
      claims.add(length.constant + " in the figure");
    }
    List<Long> stated = length.statedValues();
    if (!stated.isEmpty() && !stated.contains(expected)) {
      claims.add(stated.get(0) + " in the text");
    }
    if (fixed && !claims.isEmpty()) {
      length.doubts.add(
          "\"%s\" is given as %s, but the figure has %d words, which makes it %d (line %d)"
              .formatted(
                  length.label, String.join(" and ", claims), expected + 1, expected, length.line));
    }
    if (fixed && stated.isEmpty() && length.constant == null) {
      length.doubts.add("no fixed length is stated, so check that nothing follows the last field");
    }
    length.widthStated = true;
    length.constant = null;
    length.countsWords = true;
  }

  private static void disagree(DraftField field, String drawn, long stated) {
    field.doubts.add(
        "%s in the figure, but %d in the text; the draft follows the figure (line %d)"
            .formatted(
                drawn, stated, field.description == null ? field.line : field.description.line()));
  }
}
