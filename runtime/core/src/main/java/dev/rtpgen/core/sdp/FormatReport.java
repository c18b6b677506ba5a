package dev.rtpgen.core.sdp;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What can be said about one payload type, even if it is unknown or has errors.
 *
 * @param format with the encoding spelled as its schema does, and a static type's filled in
 * @param parameters by their names in fmtp, defaults included, as numbers, strings, booleans, lists
 *     and maps; those that are unknown or unreadable as text
 * @param payload null if no format is registered, or there is an error
 * @param violations of the format's rules
 */
public record FormatReport(
    MediaFormat format,
    Map<String, Object> parameters,
    @Nullable Payload<?> payload,
    List<SdpViolation> violations) {
  /** Copies the collections. */
  public FormatReport {
    parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
    violations = List.copyOf(violations);
  }
}
