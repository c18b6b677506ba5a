package dev.rtpgen.monitor.internal.xr;

import dev.rtpgen.core.sdp.XrToken;
import dev.rtpgen.formats.xr.MosMetricsToken;
import dev.rtpgen.formats.xr.PacketDelayVariationToken;
import dev.rtpgen.formats.xr.PdvType;
import dev.rtpgen.rtp.TtlKind;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Which blocks are wanted, by the names of their {@code a=rtcp-xr} tokens in lower case. */
public final class XrRequest {
  /** More than fit in an Ethernet frame. */
  private static final int RECEIPT_TIMES = 512;

  private static final int RECEIPT_TIMES_OF_A_CAPTURE = 16;

  final int receiptTimes;
  final TtlKind ttlKind;

  /** Null for all that suit the stream. */
  private final @Nullable Map<String, XrToken> tokens;

  private XrRequest(@Nullable Map<String, XrToken> tokens, int receiptTimes, TtlKind ttlKind) {
    this.tokens = tokens;
    this.receiptTimes = receiptTimes;
    this.ttlKind = ttlKind;
  }

  public static XrRequest everything() {
    return new XrRequest(null, RECEIPT_TIMES, TtlKind.NONE);
  }

  /** Everything, with few receipt times, since the capture has them all. */
  public static XrRequest ofCapture(TtlKind ttlKind) {
    return new XrRequest(null, RECEIPT_TIMES_OF_A_CAPTURE, ttlKind);
  }

  public static XrRequest of(List<XrToken> tokens) {
    Map<String, XrToken> byName = new HashMap<>();
    tokens.forEach(token -> byName.putIfAbsent(token.name().toLowerCase(Locale.ROOT), token));
    return new XrRequest(
        byName, byName.containsKey("pkt-rcpt-times") ? RECEIPT_TIMES : 0, TtlKind.NONE);
  }

  boolean names(String token) {
    return tokens != null && tokens.containsKey(token);
  }

  /** A capture's report does without the blocks that only repeat its other figures. */
  boolean wantsMetric(String token) {
    return names(token) || (tokens == null && receiptTimes != RECEIPT_TIMES_OF_A_CAPTURE);
  }

  /** The number that the SDP gives the E-model among its MOS algorithms, or 0. */
  public int eModelId() {
    return token(MosMetricsToken.class).stream()
        .flatMap(token -> token.algorithms().stream())
        .filter(algorithm -> algorithm.name().equalsIgnoreCase("G107"))
        .mapToInt(MosMetricsToken.Algorithm::id)
        .filter(id -> id > 0 && id < 256)
        .findFirst()
        .orElse(0);
  }

  /** Whether the peaks of two-point delay variation will do. Nothing else is measured. */
  boolean takesPeakDelayVariation() {
    return token(PacketDelayVariationToken.class).stream()
        .allMatch(
            token ->
                (token.pdvType() == null || token.pdvType() == PdvType.TWO_POINT.code())
                    && token.positiveKind() == null);
  }

  /** The most bytes that one such block may have; 0 if it is not wanted. */
  int maxSize(String name) {
    if (tokens == null) {
      return Integer.MAX_VALUE;
    }
    XrToken token = tokens.get(name);
    if (token == null) {
      return 0;
    }
    return token.parameters().get("max_size") instanceof Number size
        ? size.intValue()
        : Integer.MAX_VALUE;
  }

  public <T> Optional<T> token(Class<T> type) {
    return tokens == null
        ? Optional.empty()
        : tokens.values().stream()
            .flatMap(token -> token.value().stream())
            .filter(type::isInstance)
            .map(type::cast)
            .findFirst();
  }

  /** A token's flags; none if the token is absent. */
  <T, F> List<F> flags(Class<T> type, Function<T, List<F>> flags) {
    return token(type).map(flags).orElse(List.of());
  }

  /** A token with no flags asks for all. */
  static <F> boolean asks(List<F> flags, F flag) {
    return flags.isEmpty() || flags.contains(flag);
  }
}
