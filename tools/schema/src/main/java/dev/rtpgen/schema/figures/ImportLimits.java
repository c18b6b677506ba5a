package dev.rtpgen.schema.figures;

/** Bounds on a specification, which keep the importer quick and its draft a valid schema. */
final class ImportLimits {
  static final int LINES = 100_000;
  static final int LINE_LENGTH = 10_000;
  static final int FIGURES = 500;
  static final int FIGURE_LINES = 500;
  static final int FIGURE_FIELDS = 500;
  static final int FIELDS = 5_000;

  private ImportLimits() {}

  static void require(long count, int limit, String what) {
    if (count > limit) {
      throw new IllegalArgumentException("it has more than " + limit + " " + what);
    }
  }
}
