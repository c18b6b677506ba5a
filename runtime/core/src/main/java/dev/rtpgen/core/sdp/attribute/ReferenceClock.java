package dev.rtpgen.core.sdp.attribute;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;

/**
 * An {@code a=ts-refclk} (RFC 7273, section 4): the wall clock that a stream's timing refers to.
 *
 * @param source in lower case: {@code ptp}, {@code ntp}, {@code gps}, {@code local} and others
 * @param value what follows the source and its separator, as written; may be empty
 */
public record ReferenceClock(String source, String value) {
  private static final Grammar GRAMMAR =
      new Grammar("([\\w.-]++)(?:[=:](.+))?", "a clock source, such as ptp=..., ntp=... or local");

  // RFC 7273's examples, and AES67, give the domain without the "domain-nmbr=" of its grammar.
  private static final Grammar PTP =
      new Grammar(
          "[^\\s:]++:(?:traceable|((?:\\p{XDigit}{2}-){7}\\p{XDigit}{2})"
              + "(?::(?:domain-nmbr=)?(12[0-7]|1[01]\\d|\\d\\d?)|:domain-name=\\S{1,16})?)",
          "ptp=VERSION:GRANDMASTER:DOMAIN, with eight hex pairs joined by hyphens and a domain"
              + " in 0..127, or ptp=VERSION:traceable");

  /** Refuses a PTP or NTP clock that names no server. */
  public ReferenceClock {
    if (source.equals("ptp")) {
      PTP.match(value);
    }
    Grammar.require(
        !source.equals("ntp") || value.matches("\\S+"), "expected ntp=HOST or ntp=/traceable/");
  }

  /** Reads a value such as {@code ptp=IEEE1588-2008:39-A7-94-FF-FE-07-CB-D0:0}. */
  public static ReferenceClock parse(String value) {
    Matcher parts = GRAMMAR.match(value);
    return new ReferenceClock(
        parts.group(1).toLowerCase(Locale.ROOT), parts.group(2) == null ? "" : parts.group(2));
  }

  /** The EUI-64 of the PTP grandmaster, in upper case. */
  public Optional<String> ptpGrandmaster() {
    return ptpPart(1).map(id -> id.toUpperCase(Locale.ROOT));
  }

  /** The number of the PTP domain. */
  public OptionalInt ptpDomain() {
    return ptpPart(2).stream().mapToInt(Integer::parseInt).findFirst();
  }

  private Optional<String> ptpPart(int group) {
    return Optional.ofNullable(source.equals("ptp") ? PTP.match(value).group(group) : null);
  }

  /** Whether two devices that name these clocks share one. Their local clocks are never shared. */
  public boolean isSharedWith(ReferenceClock other) {
    return !source.equals("local")
        && source.equals(other.source)
        && comparable().equals(other.comparable());
  }

  private String comparable() {
    return value.toLowerCase(Locale.ROOT).replace("domain-nmbr=", "");
  }

  /** The attribute's value. */
  @Override
  public String toString() {
    return value.isEmpty() ? source : source + (source.equals("private") ? ":" : "=") + value;
  }
}
