package dev.rtpgen.core.sdp.spi;

import dev.rtpgen.core.EncodeException;
import dev.rtpgen.core.Severity;
import dev.rtpgen.core.sdp.MediaDescription;
import dev.rtpgen.core.sdp.SdpException;
import dev.rtpgen.core.sdp.SdpViolation;
import dev.rtpgen.core.sdp.attribute.ExtMap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An RTP header extension (RFC 8285): its URI, its layout, and the attributes that follow the URI
 * in {@code a=extmap}. Each {@code extension} declaration gives one. It is safe for any thread.
 *
 * @param <P> the attributes
 */
public abstract class ExtensionFormat<P> {
  private final List<String> uris;
  private final String spec;

  /** Takes the extension's URIs, and where it is specified. */
  protected ExtensionFormat(List<String> uris, String spec) {
    this.uris = List.copyOf(uris);
    this.spec = spec;
  }

  /** The attributes, as a {@link Syntax#group}. */
  protected abstract Syntax<P> grammar();

  /** Reports the rules that the attributes break. */
  protected void check(P value, RuleReport report) {}

  /** A new validator of an element's data, for one thread. It also names the layout. */
  public abstract PayloadBody newBody();

  /** Every URI that is read. The first one is written. */
  public final List<String> uris() {
    return uris;
  }

  /** The id that a section gives the extension, whatever its direction; 0 if it gives none. */
  public final int idIn(MediaDescription media) {
    return media.extMaps().stream()
        .filter(map -> map.isUsable() && uris.contains(map.uri()))
        .mapToInt(ExtMap::id)
        .findFirst()
        .orElse(0);
  }

  /**
   * Reads what follows the URI.
   *
   * @throws SdpException if the attributes have an error
   */
  public final P parse(String attributes) {
    List<SdpViolation> violations = new ArrayList<>();
    P value = read(attributes, 0, violations);
    if (value == null || violations.stream().anyMatch(SdpViolation::isError)) {
      throw new SdpException(violations);
    }
    return value;
  }

  /** What is wrong with the attributes on a line. It never throws for bad input. */
  public final List<SdpViolation> examine(String attributes, int line) {
    List<SdpViolation> violations = new ArrayList<>();
    read(attributes, line, violations);
    return violations;
  }

  private @Nullable P read(String attributes, int line, List<SdpViolation> violations) {
    Syntax<P> syntax = grammar();
    Cursor cursor = new Cursor(attributes, 0, false);
    P value = syntax.readAll(cursor);
    if (value == null) {
      String message = uris.get(0) + " " + syntax.refusal(attributes, cursor);
      violations.add(new SdpViolation(Severity.ERROR, line, "extmap", message, spec));
    } else {
      check(value, new RuleReport(line, field -> Cursor.shorten(attributes), violations));
    }
    return value;
  }

  /**
   * The value of an {@code a=extmap} line for both directions.
   *
   * @throws EncodeException if the attributes have an error
   */
  public final ExtMap describe(int id, P attributes) {
    String text = grammar().text(attributes);
    Fmtp.refuseErrors(examine(text, 0));
    return new ExtMap(id, true, true, uris.get(0), text);
  }
}
