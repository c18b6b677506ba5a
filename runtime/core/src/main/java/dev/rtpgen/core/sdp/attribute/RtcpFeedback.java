package dev.rtpgen.core.sdp.attribute;

import java.util.regex.Matcher;

/**
 * An {@code a=rtcp-fb} (RFC 4585, section 4.2): a feedback message that may be used.
 *
 * @param payloadType the format that it is for, or {@link #ALL_TYPES}
 * @param type such as {@code nack}, {@code ccm} or {@code trr-int}
 * @param parameters what follows the type, such as {@code pli}; may be empty
 */
public record RtcpFeedback(int payloadType, String type, String parameters) {
  /** The payload type that is written as {@code *}. */
  public static final int ALL_TYPES = -1;

  private static final Grammar GRAMMAR =
      new Grammar("(\\*|\\d{1,3}) ([\\w-]++)( .*|)", "a payload type or *, and a feedback type");

  /** Refuses what the grammar does. */
  public RtcpFeedback {
    Grammar.require(payloadType >= -1 && payloadType <= 127, "the payload type is not in 0..127");
    Grammar.require(
        !type.equals("trr-int") || parameters.matches("\\d+"), "trr-int takes milliseconds");
  }

  /** Reads a value such as {@code 96 nack pli}. */
  public static RtcpFeedback parse(String value) {
    Matcher parts = GRAMMAR.match(value);
    int payloadType = parts.group(1).equals("*") ? ALL_TYPES : Integer.parseInt(parts.group(1));
    return new RtcpFeedback(payloadType, parts.group(2), parts.group(3).strip());
  }

  /** The message without its settings: {@code nack}, {@code ccm tmmbr} or {@code trr-int}. */
  public String name() {
    return parameters.isBlank() || type.equals("trr-int")
        ? type
        : type + " " + Grammar.words(parameters).get(0);
  }

  /** The attribute's value. */
  @Override
  public String toString() {
    return ((payloadType == ALL_TYPES ? "*" : payloadType) + " " + type + " " + parameters).strip();
  }
}
