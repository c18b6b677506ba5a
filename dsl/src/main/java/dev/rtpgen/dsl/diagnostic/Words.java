package dev.rtpgen.dsl.diagnostic;

/** Phrases that several messages share. */
public final class Words {
  private Words() {}

  /** "1 bit", "2 bits", "2 losses". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : noun.endsWith("s") ? "es" : "s");
  }
}
