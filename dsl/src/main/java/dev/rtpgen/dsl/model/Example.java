package dev.rtpgen.dsl.model;

import dev.rtpgen.core.Bytes;
import dev.rtpgen.core.Severity;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Bytes, and what they must decode to.
 *
 * @param arguments parameters and settings by name; booleans are 0 and 1
 * @param worst the worst violation, where a failure to frame is an error; null for none
 * @param expected some or all of the value's fields
 */
public record Example(
    Map<String, Long> arguments,
    Bytes bytes,
    @Nullable Severity worst,
    Value.Fields expected,
    Doc doc,
    Position position) {
  public Example {
    arguments = Collections.unmodifiableMap(new LinkedHashMap<>(arguments));
  }
}
