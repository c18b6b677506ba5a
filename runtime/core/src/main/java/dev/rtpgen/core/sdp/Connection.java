package dev.rtpgen.core.sdp;

import dev.rtpgen.core.EncodeException;
import dev.rtpgen.core.sdp.internal.SdpText;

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
    if (address.isEmpty() || SdpText.end(address, 0) < address.length() || address.contains("/")) {
      throw new EncodeException("address", "must be one word, without a slash");
    }
  }

  /** One address, without a time to live. */
  public static Connection of(String address) {
    return new Connection(address, address.contains(":"), -1, 1);
  }

  /** Whether this is a numeric multicast address. */
  public boolean isMulticast() {
    if (address.indexOf(':') >= 0) {
      return address.indexOf(':') == 4 && address.regionMatches(true, 0, "ff", 0, 2);
    }
    int first = SdpText.number(address, 0, address.indexOf('.'), 255);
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
