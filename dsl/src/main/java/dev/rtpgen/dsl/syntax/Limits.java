package dev.rtpgen.dsl.syntax;

/** Bounds that keep every tool that walks a schema quick, and within its stack. */
public final class Limits {
  /** Characters in one file. */
  public static final int FILE_LENGTH = 1 << 20;

  /** Words, numbers, strings, signs and comments in one file. They are what takes memory. */
  public static final int FILE_TOKENS = 150_000;

  /** Characters in one name. */
  public static final int NAME_LENGTH = 100;

  /** Brackets of any kind that are open at once. */
  public static final int BRACKET_DEPTH = 32;

  /** Operators between one semicolon and the next. */
  public static final int STATEMENT_OPERATORS = 1000;

  /** Lets in a row that each use one that is declared later. */
  public static final int FORWARD_LETS = 8;

  /** Operators inside one another, counting those of each {@code let} that is named. */
  public static final int EXPRESSION_DEPTH = 100;

  /** Operands and operators in one expression, counted in the same way. */
  public static final int EXPRESSION_TERMS = 10_000;

  /** Types inside one another. */
  public static final int TYPE_DEPTH = 32;

  /** Fields, rules and other members of one struct. */
  public static final int MEMBERS = 2000;

  /** Parameters of one struct. */
  public static final int PARAMETERS = 32;

  /** Constants of one enum: what one static initializer can make. */
  public static final int ENUM_CONSTANTS = 4096;

  /** Ranges after one {@code in}. */
  public static final int RANGES = 100;

  /** Arguments of one call, and words of one fmtp enum. */
  public static final int CHOICES = 1024;

  /** Values shown in one message. */
  public static final int SHOWN_VALUES = 100;

  /** Parameters of one fmtp, and parts of one value: what a record's constructor can take. */
  public static final int TEXT_PARTS = 100;

  /** Lists, groups and plain types inside one another, in a parameter or a token. */
  public static final int TEXT_DEPTH = 8;

  /** The terms of a payload's let, with those of the lets that it uses. */
  public static final int LET_TERMS = 1000;

  /** Members of one union. */
  public static final int UNION_MEMBERS = 1024;

  /** Fields of one struct and of all the structs inside it. */
  public static final int NESTED_FIELDS = 100_000;

  /** Bytes that a struct's fields take at the least. */
  public static final int STRUCT_BYTES = 1 << 24;

  /** Steps to run one example: one for an operand or operator, 100 for a field or element. */
  public static final int EXAMPLE_STEPS = 5_000_000;

  private Limits() {}
}
