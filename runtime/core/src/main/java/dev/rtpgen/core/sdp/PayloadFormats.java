package dev.rtpgen.core.sdp;

import dev.rtpgen.core.Severity;
import dev.rtpgen.core.sdp.attribute.ExtMap;
import dev.rtpgen.core.sdp.internal.SdpText;
import dev.rtpgen.core.sdp.spi.ExtensionFormat;
import dev.rtpgen.core.sdp.spi.FormatProvider;
import dev.rtpgen.core.sdp.spi.PayloadFormat;
import dev.rtpgen.core.sdp.spi.XrFormat;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * The payload formats, {@code a=rtcp-xr} tokens and header extensions that are known. Immutable.
 */
public final class PayloadFormats {
  private static final PayloadFormats NONE = new PayloadFormats(List.of(), List.of(), List.of());

  /** Every media section can inherit the session's tokens, so they must be few. */
  private static final int MAX_RTCP_XR = 4096;

  private final List<PayloadFormat<?>> payloads;
  private final List<XrFormat<?>> xrFormats;
  private final List<ExtensionFormat<?>> extensions;

  /** The first format of each name, by its own spelling, which most descriptions have too. */
  private final Map<String, PayloadFormat<?>> firstOfName = new HashMap<>();

  private PayloadFormats(
      List<PayloadFormat<?>> payloads,
      List<XrFormat<?>> xrFormats,
      List<ExtensionFormat<?>> extensions) {
    this.extensions = List.copyOf(extensions);
    this.payloads = List.copyOf(payloads);
    this.xrFormats = List.copyOf(xrFormats);
    Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (PayloadFormat<?> format : payloads) {
      if (seen.add(format.encoding())) {
        firstOfName.put(format.encoding(), format);
      }
    }
  }

  /** No formats. */
  public static PayloadFormats none() {
    return NONE;
  }

  /**
   * The formats of every jar on the class path. A format of your own replaces the built-in one of
   * the same name. Each call looks for the formats, so keep the result.
   *
   * @throws IllegalStateException if two that are not built in claim the same name or static
   *     payload type
   */
  public static PayloadFormats installed() {
    Map<Class<?>, FormatProvider> providers = new LinkedHashMap<>();
    Consumer<FormatProvider> add = provider -> providers.putIfAbsent(provider.getClass(), provider);
    ServiceLoader.load(FormatProvider.class).forEach(add);
    ServiceLoader.load(FormatProvider.class, PayloadFormats.class.getClassLoader()).forEach(add);
    List<FormatProvider> builtIn = new ArrayList<>();
    List<FormatProvider> own = new ArrayList<>();
    providers.forEach(
        (type, provider) ->
            (type.getName().startsWith(FormatProvider.BUILT_IN) ? builtIn : own).add(provider));
    PayloadFormats added = of(own);
    added.refuseClashes();
    return of(builtIn).with(added);
  }

  private static PayloadFormats of(List<FormatProvider> providers) {
    List<PayloadFormat<?>> payloads = new ArrayList<>();
    List<XrFormat<?>> xrFormats = new ArrayList<>();
    List<ExtensionFormat<?>> extensions = new ArrayList<>();
    for (FormatProvider provider : providers) {
      payloads.addAll(provider.payloadFormats());
      xrFormats.addAll(provider.xrFormats());
      extensions.addAll(provider.extensionFormats());
    }
    return new PayloadFormats(payloads, xrFormats, extensions);
  }

  private void refuseClashes() {
    Map<String, Object> claims = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (PayloadFormat<?> format : payloads) {
      format.kinds().forEach(kind -> claim(claims, kind + "/" + format.encoding(), format));
      format
          .staticTypes()
          .forEach(type -> claim(claims, "payload type " + type.payloadType(), format));
    }
    for (XrFormat<?> format : xrFormats) {
      format.names().forEach(name -> claim(claims, "a=rtcp-xr:" + name, format));
    }
    for (ExtensionFormat<?> format : extensions) {
      format.uris().forEach(uri -> claim(claims, uri, format));
    }
  }

  private static void claim(Map<String, Object> claims, String name, Object format) {
    Object other = claims.put(name, format);
    if (other != null) {
      throw new IllegalStateException(
          other.getClass().getName()
              + " and "
              + format.getClass().getName()
              + " both claim "
              + name);
    }
  }

  /** A copy with more formats, which replace any of the same name and media types. */
  public PayloadFormats with(FormatProvider provider) {
    return with(of(List.of(provider)));
  }

  private PayloadFormats with(PayloadFormats added) {
    List<PayloadFormat<?>> morePayloads = new ArrayList<>(added.payloads);
    List<XrFormat<?>> moreXr = new ArrayList<>(added.xrFormats);
    List<ExtensionFormat<?>> moreExtensions = new ArrayList<>(added.extensions);
    for (PayloadFormat<?> old : payloads) {
      if (added.payloads.stream()
          .noneMatch(
              format ->
                  format.encoding().equalsIgnoreCase(old.encoding())
                      && format.kinds().containsAll(old.kinds()))) {
        morePayloads.add(old);
      }
    }
    moreXr.addAll(xrFormats);
    moreExtensions.addAll(extensions);
    return new PayloadFormats(morePayloads, moreXr, moreExtensions);
  }

  /** The payload formats. */
  public List<PayloadFormat<?>> payloadFormats() {
    return payloads;
  }

  /** The formats of {@code a=rtcp-xr} tokens. */
  public List<XrFormat<?>> xrFormats() {
    return xrFormats;
  }

  /** The header extension that a URI of {@code a=extmap} names. */
  public Optional<ExtensionFormat<?>> extension(String uri) {
    return extensions.stream().filter(format -> format.uris().contains(uri)).findFirst();
  }

  /** What is wrong with the attributes of a known extension. */
  List<SdpViolation> examine(ExtMap map, int line) {
    return extension(map.uri())
        .map(known -> known.examine(map.attributes(), line))
        .orElse(List.of());
  }

  /** A stream is usable without an extension, so a fault in one is never more than a warning. */
  private void checkExtensions(Section section, List<SdpViolation> violations) {
    TypedLine.EXTMAP
        .in(section)
        .byLine()
        .forEach(
            (line, map) -> {
              for (SdpViolation fault : examine(map, line.number())) {
                violations.add(
                    new SdpViolation(
                        Severity.WARNING, line.number(), "extmap", fault.message(), fault.spec()));
              }
            });
  }

  /** The format of an encoding name in any letter case; of several, the one for the media type. */
  public Optional<PayloadFormat<?>> find(String kind, String encoding) {
    PayloadFormat<?> found = firstOfName.get(encoding);
    if (found != null && found.kinds().contains(kind)) {
      return Optional.of(found);
    }
    for (PayloadFormat<?> format : payloads) {
      if (format.encoding().equalsIgnoreCase(encoding)) {
        if (format.kinds().contains(kind)) {
          return Optional.of(format);
        }
        found = found == null ? format : found;
      }
    }
    return Optional.ofNullable(found);
  }

  /** What a static payload type means without any description. */
  public Optional<MediaFormat> staticType(int payloadType) {
    return payloads.stream()
        .flatMap(format -> format.staticTypes().stream())
        .filter(type -> type.payloadType() == payloadType)
        .findFirst();
  }

  /** Types and checks a format. It never throws for bad input. */
  public FormatReport examine(MediaFormat given) {
    MediaFormat format =
        given.encoding().isEmpty()
            ? staticType(given.payloadType())
                .map(type -> given.withEncoding(type.encoding(), type.clockRate(), type.channels()))
                .orElse(given)
            : given;
    return find(format.kind(), format.encoding())
        .map(known -> known.examine(format))
        .orElseGet(() -> PayloadFormat.examineUnknown(format));
  }

  /**
   * A format that is ready for use.
   *
   * @throws SdpException if it is not registered, or has an error
   */
  public Payload<?> payload(MediaFormat format) {
    PayloadFormat<?> named = find(format.kind(), format.encoding()).orElse(null);
    if (named != null && format.clockRate() != 0) {
      // The usual case needs no report.
      return named.read(
          format.withEncoding(named.encoding(), format.clockRate(), format.channels()));
    }
    FormatReport report = examine(format);
    Payload<?> payload = report.payload();
    if (payload != null) {
      return payload;
    } else if (report.violations().stream().anyMatch(SdpViolation::isError)) {
      throw new SdpException(report.violations());
    }
    String name =
        format.encoding().isEmpty() ? "payload type " + format.payloadType() : format.rtpmap();
    String known =
        payloads.stream()
            .map(PayloadFormat::encoding)
            .distinct()
            .sorted()
            .collect(Collectors.joining(", "));
    int line = format.lines().encoding();
    throw new SdpException(
        (line == 0 ? "" : "line " + line + ": ")
            + name
            + " is not a usable format; known: "
            + known);
  }

  /** The tokens that apply to a media section: its own, or else the session's. */
  public List<XrToken> rtcpXr(MediaDescription media) {
    return rtcpXr(media.rtcpXrSection(), new ArrayList<>());
  }

  List<XrToken> rtcpXr(Section section, List<SdpViolation> violations) {
    List<XrToken> tokens = new ArrayList<>();
    int length = 0;
    for (SdpLine line : section.named("rtcp-xr")) {
      String value = String.valueOf(line.attribute("rtcp-xr"));
      length += value.length();
      if (length > MAX_RTCP_XR) {
        String rule = "a section's rtcp-xr has more than " + MAX_RTCP_XR + " characters";
        violations.add(line.violation(Severity.ERROR, rule, ""));
        break;
      }
      for (int at = 0; at < value.length(); at++) {
        if (!SdpText.isBlank(value.charAt(at))) {
          at = readToken(value, at, line.number(), tokens, violations);
        }
      }
    }
    return List.copyOf(tokens);
  }

  /** Adds the token that starts at a position, and returns its end. */
  private int readToken(
      String text, int start, int line, List<XrToken> tokens, List<SdpViolation> violations) {
    String name = XrToken.nameOf(text, start);
    for (XrFormat<?> format : xrFormats) {
      if (hasName(format, name)) {
        XrFormat.Match match = format.match(text, start, line);
        XrToken token = match.token();
        tokens.add(
            token == null
                ? XrToken.untyped(format.name(), text.substring(start, match.end()))
                : token);
        violations.addAll(match.violations());
        return match.end();
      }
    }
    int end = SdpText.end(text, start);
    tokens.add(XrToken.untyped(name, text.substring(start, end)));
    return end;
  }

  private static boolean hasName(XrFormat<?> format, String name) {
    for (String candidate : format.names()) {
      if (candidate.equalsIgnoreCase(name)) {
        return true;
      }
    }
    return false;
  }

  /** Every violation of SDP's syntax and of the known formats' rules, in the order of the lines. */
  public List<SdpViolation> check(SessionDescription description) {
    List<SdpViolation> violations = new ArrayList<>(description.violations());
    violations.addAll(SdpRules.check(description, this));
    rtcpXr(description.session(), violations);
    checkExtensions(description.session(), violations);
    for (MediaDescription media : description.media()) {
      media.formats().forEach(format -> violations.addAll(examine(format).violations()));
      rtcpXr(media.own(), violations);
      checkExtensions(media.own(), violations);
    }
    return violations.stream()
        .distinct()
        .sorted(Comparator.comparingInt(SdpViolation::line))
        .toList();
  }
}
