package dev.rtpgen.core.sdp;

import dev.rtpgen.core.EncodeException;
import org.jspecify.annotations.Nullable;

/**
 * The address of a {@code c=} line or an {@code a=rtcp} attribute. Names are never looked up.
 *
 * @param address a numeric address or a host name
 * @param ipv6 whether its type is {@code IP6}
 * @param ttl the time to live of an IPv4 multicast address, or -1
 * @param count how many consecutive addresses there are
 */
public record Connection(String address, boolean ipv6, int ttl, int count) {
  /** Refuses an address that could spill into another field or line. */
  public Connection {
    if (address.isEmpty() || Words.end(address, 0) < address.length() || address.contains("/")) {
      throw new EncodeException("address", "must be one word, without a slash");
    }
  }

  /** One address, without a time to live. */
  public static Connection of(String address) {
    return new Connection(address, address.contains(":"), -1, 1);
  }

  /** Reads {@code IN IP4 address/ttl/count} from a position on; null if it is something else. */
  static @Nullable Connection parse(String text, int start) {
    int family = Words.start(text, Words.end(text, start));
    int address = Words.start(text, Words.end(text, family));
    boolean ipv6 = Words.isAt(text, family, "IP6");
    if (!Words.isAt(text, start, "IN")
        || !(ipv6 || Words.isAt(text, family, "IP4"))
        || Words.end(text, address) < text.length()) {
      return null;
    }
    String place = text.substring(address);
    String[] parts = place.indexOf('/') < 0 ? new String[] {place} : place.split("/", -1);
    if (parts[0].isEmpty() || parts.length > (ipv6 ? 2 : 3)) {
      return null;
    }
    boolean hasTtl = !ipv6 && parts.length > 1;
    int ttl = hasTtl ? Words.number(parts[1], 255) : -1;
    int count = parts.length == (ipv6 ? 2 : 3) ? Words.number(parts[parts.length - 1], 65536) : 1;
    return count < 1 || (hasTtl && ttl < 0) ? null : new Connection(parts[0], ipv6, ttl, count);
  }

  /** Whether this is a numeric multicast address. */
  public boolean isMulticast() {
    if (address.indexOf(':') >= 0) {
      return address.indexOf(':') == 4 && address.regionMatches(true, 0, "ff", 0, 2);
    }
    int first = Words.number(address, 0, address.indexOf('.'), 255);
    return first >= 224 && first <= 239 && Character.isDigit(address.charAt(address.length() - 1));
  }

  /** The value of a {@code c=} line. */
  @Override
  public String toString() {
    return (ipv6 ? "IN IP6 " : "IN IP4 ")
        + address
        + (ttl < 0 ? "" : "/" + ttl)
        + (count == 1 ? "" : "/" + count);
  }
}
