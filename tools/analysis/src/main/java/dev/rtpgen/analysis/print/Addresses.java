package dev.rtpgen.analysis.print;

import dev.rtpgen.capture.Flow;
import java.net.Inet4Address;
import java.net.InetSocketAddress;

/** Addresses as people write them: {@code 192.0.2.1:5004} or {@code [2001:db8::1]:5004}. */
public final class Addresses {
  private Addresses() {}

  public static String text(Flow flow) {
    return text(flow.source()) + " -> " + text(flow.destination());
  }

  public static String text(InetSocketAddress address) {
    String host = address.getAddress().getHostAddress();
    return (address.getAddress() instanceof Inet4Address ? host : "[" + shortened(host) + "]")
        + ":"
        + address.getPort();
  }

  /** RFC 5952: the first longest run of two or more zero groups becomes {@code ::}. */
  private static String shortened(String groups) {
    String padded = ":" + groups + ":";
    for (int zeros = 8; zeros >= 2; zeros--) {
      int at = padded.indexOf(":" + "0:".repeat(zeros));
      if (at >= 0) {
        String before = groups.substring(0, Math.max(0, at - 1));
        return before + "::" + groups.substring(Math.min(groups.length(), at + 2 * zeros));
      }
    }
    return groups;
  }
}
