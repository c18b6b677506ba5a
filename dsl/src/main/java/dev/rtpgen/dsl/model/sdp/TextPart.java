package dev.rtpgen.dsl.model.sdp;

import java.util.ArrayList;
import java.util.List;

/** A piece of a group's grammar. */
public sealed interface TextPart permits TextField, TextPart.Literal, TextPart.Option {
  /** Fixed text, never empty. */
  record Literal(String text) implements TextPart {}

  /** Parts that are all there, or all left out. */
  record Option(List<TextPart> parts) implements TextPart {
    public Option {
      parts = List.copyOf(parts);
    }
  }

  /** The fields among some parts, those in options too. */
  static List<TextField> fieldsOf(List<TextPart> parts) {
    List<TextField> fields = new ArrayList<>();
    for (TextPart part : parts) {
      if (part instanceof TextField field) {
        fields.add(field);
      } else if (part instanceof Option option) {
        fields.addAll(fieldsOf(option.parts));
      }
    }
    return List.copyOf(fields);
  }
}
