package dev.rtpgen.cli.stream;

import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options. */
public final class Values {
  private Values() {}

  private static BigDecimal number(String text, String unit) {
    String digits = text.endsWith(unit) ? text.substring(0, text.length() - unit.length()) : text;
    if (!digits.matches("[0-9]{1,9}(\\.[0-9]+)?|\\.[0-9]+")) {
      throw new TypeConversionException(
          "'" + text + "' is not a number of " + unit + ", 0 or more");
    }
    return new BigDecimal(digits);
  }

  /** {@code 5} or {@code 5%}, as a share of 1. */
  static final class Percent implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      double percent = number(text, "%").doubleValue();
      if (percent > 100) {
        throw new TypeConversionException("'" + text + "' is more than 100%");
      }
      return percent / 100;
    }
  }

  static final class Millis implements ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
      return Duration.ofNanos(number(text, "ms").movePointRight(6).longValue());
    }
  }

  /** {@code 1.5} or {@code 1.5s}. */
  public static final class Seconds implements ITypeConverter<Duration> {

    @Override
    public Duration convert(String text) {
      return Duration.ofNanos(number(text, "s").movePointRight(9).longValue());
    }
  }

  /** {@code 25}, {@code 29.97} or {@code 30000/1001}. */
  static final class Ratio implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      String[] parts = text.split("/", 2);
      double divisor = parts.length == 1 ? 1 : number(parts[1], "fps").doubleValue();
      return number(parts[0], "fps").doubleValue() / divisor;
    }
  }

  /** A number, or a name of RFC 2474, 2597 or 3246. */
  static final class Dscp implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      String name = text.toUpperCase(Locale.ROOT);
      if (name.matches("CS[0-7]|AF[1-4][1-3]")) {
        return 8 * (name.charAt(2) - '0')
            + (name.startsWith("AF") ? 2 * (name.charAt(3) - '0') : 0);
      } else if (name.matches("EF|[1-5]?[0-9]|6[0-3]")) {
        return name.equals("EF") ? 46 : Integer.parseInt(name);
      }
      throw new TypeConversionException(
          "'" + text + "' is not 0 to 63, EF, CS0 to CS7, or AF11 to AF43");
    }
  }

  /** A host, with a port or without; -1 stands for none. */
  public record Address(InetAddress host, int port) {
    /** The address, with that port if it has none. */
    public InetSocketAddress orPort(int fallback) {
      return new InetSocketAddress(host, port < 0 ? fallback : port);
    }

    /** In the short form of IPv6, without a zone, as SDP has it. */
    static String hostText(InetAddress host) {
      return host.getHostAddress().replaceFirst("%.*", "").replaceFirst("(^|:)0(:0)+(:|$)", "::");
    }

    static String text(InetSocketAddress address) {
      String host = hostText(address.getAddress());
      return (host.contains(":") ? "[" + host + "]" : host) + ":" + address.getPort();
    }
  }

  /** {@code HOST}, {@code HOST:PORT} or {@code [IPV6]:PORT}. */
  public static final class HostAndPort implements ITypeConverter<Address> {
    private static final Pattern FORM =
        Pattern.compile("(\\[.+]|[^:\\[]*[^:0-9][^:]*)(?::([0-9]{1,5}))?|([0-9a-fA-F]*:.*:.*)");

    @Override
    public Address convert(String text) {
      Matcher parts = FORM.matcher(text);
      if (!parts.matches()
          || (parts.group(2) != null && Integer.parseInt(parts.group(2)) > 65535)) {
        throw new TypeConversionException(
            "'" + text + "' is not HOST or HOST:PORT, such as 127.0.0.1:5004 or [::1]:5004");
      }
      String host = parts.group(parts.group(1) != null ? 1 : 3);
      try {
        return new Address(
            InetAddress.getByName(host),
            parts.group(2) == null ? -1 : Integer.parseInt(parts.group(2)));
      } catch (UnknownHostException e) {
        throw new TypeConversionException("unknown host " + host);
      }
    }
  }
}
