package dev.rtpgen.dsl.model.sdp;

import dev.rtpgen.core.sdp.spi.Policy;
import dev.rtpgen.dsl.model.Doc;
import dev.rtpgen.dsl.model.Position;
import org.jspecify.annotations.Nullable;

/**
 * An fmtp parameter, or a field of a group.
 *
 * @param name as expressions spell it
 * @param key as SDP and JSON spell it
 * @param required false if it is optional or has a default
 * @param defaultText the default, as SDP spells it
 * @param policy null for that of what holds it
 * @param tolerant whether a bad value is only a warning
 * @param added whether a release had the declaration without it
 */
public record TextField(
    String name,
    String key,
    TextType type,
    boolean required,
    @Nullable String defaultText,
    @Nullable Policy policy,
    boolean tolerant,
    boolean added,
    Doc doc,
    Position position)
    implements TextPart {
  /** Whether its value can be null. A list that is left out is empty instead. */
  public boolean canBeNull() {
    return !required && defaultText == null && !type.isList();
  }
}
