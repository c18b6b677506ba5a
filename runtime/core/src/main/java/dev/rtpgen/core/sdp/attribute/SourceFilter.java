package dev.rtpgen.core.sdp.attribute;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;

/**
 * An {@code a=source-filter} (RFC 4570): the senders whose packets a destination takes, or drops.
 * Host names are never looked up.
 *
 * @param include whether the sources are the only ones taken, rather than the ones dropped
 * @param addressType {@code IP4}, {@code IP6}, or {@code *} for both
 * @param destination the address of a {@code c=} line, or {@code *} for all of them
 * @param sources numeric addresses or host names
 */
public record SourceFilter(
    boolean include, String addressType, String destination, List<String> sources) {
  // Some senders copy the /ttl of the c= line, or put commas between the sources.
  private static final Grammar GRAMMAR =
      new Grammar(
          "(incl|excl) IN (IP4|IP6|\\*) ([^\\s/]++)[/0-9]*+ ([^\\s,].*)",
          "incl or excl, IN, IP4 or IP6, the destination, and one or more sources");

  /** Copies the list. */
  public SourceFilter {
    sources = List.copyOf(sources);
  }

  /** Reads a value such as {@code incl IN IP4 232.3.4.5 192.0.2.10}. */
  public static SourceFilter parse(String value) {
    Matcher parts = GRAMMAR.match(value);
    return new SourceFilter(
        parts.group(1).equalsIgnoreCase("incl"),
        parts.group(2).toUpperCase(Locale.ROOT),
        parts.group(3),
        Grammar.words(parts.group(4).replace(',', ' ')));
  }

  /** Whether the filter is for packets sent to this address of a {@code c=} line. */
  public boolean covers(String address, boolean ipv6) {
    return !addressType.equals(ipv6 ? "IP4" : "IP6")
        && (destination.equals("*") || canonical(destination).equals(canonical(address)));
  }

  /** Whether packets from a sender pass. A source that is a host name matches no sender. */
  public boolean allows(InetAddress sender) {
    String address = canonical(sender.getHostAddress());
    return include == sources.stream().map(SourceFilter::canonical).anyMatch(address::equals);
  }

  /** An IPv6 address has many spellings. Text in brackets is never taken for a name to look up. */
  private static String canonical(String address) {
    try {
      return address.contains(":")
          ? InetAddress.getByName("[" + address.replaceFirst("%.*", "") + "]").getHostAddress()
          : address.toLowerCase(Locale.ROOT);
    } catch (UnknownHostException malformed) {
      return address;
    }
  }

  /** The attribute's value, with the space that RFC 4570 puts after the colon. */
  @Override
  public String toString() {
    return (include ? " incl" : " excl")
        + String.join(" ", " IN", addressType, destination, String.join(" ", sources));
  }
}
