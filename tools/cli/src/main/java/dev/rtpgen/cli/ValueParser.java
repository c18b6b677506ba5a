package dev.rtpgen.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import dev.rtpgen.analysis.print.ValueJson;
import dev.rtpgen.core.spi.Messages;
import dev.rtpgen.dsl.model.Value;
import java.io.ByteArrayInputStream;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;

/** Reads one JSON value, in the shape that {@link ValueJson} writes. */
final class ValueParser {
  /** Room for the hex of the longest file that {@code decode} takes. */
  static final int LONGEST_TEXT = 20 << 20;

  private static final int PIECE = 1 << 16;

  private final JsonParser parser;

  private ValueParser(JsonParser parser) {
    this.parser = parser;
  }

  static Value parse(InputStream in) throws IOException {
    InputStream text = readWhole(in);
    JsonFactory factory =
        JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            // The limit on the whole text is the only one.
            .streamReadConstraints(
                StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
            .build();
    try (JsonParser parser = factory.createParser(text)) {
      if (parser.nextToken() == null) {
        throw CommandFailure.invalidInput("standard input is empty, but must hold a JSON value");
      }
      Value value = new ValueParser(parser).value("");
      if (parser.nextToken() != null) {
        throw CommandFailure.invalidInput(
            "standard input has a second JSON value" + place(parser.currentTokenLocation()));
      }
      return value;
    } catch (JsonProcessingException e) {
      String reason =
          e instanceof JsonEOFException
              ? "it ends too soon"
              : e.getOriginalMessage().replaceFirst("(?s)( \\(for |: enable `|, from `).*", "");
      String place = e.getLocation() == null ? "" : place(e.getLocation());
      throw CommandFailure.invalidInput("standard input is not JSON" + place + ": " + reason);
    } catch (CharConversionException e) {
      throw CommandFailure.invalidInput("standard input is not JSON: it is not UTF-8 text");
    }
  }

  /**
   * Values take far more memory than their text, so the limit is checked before any is made. The
   * text is held in pieces, and each is let go once it has been parsed.
   */
  @SuppressWarnings("JdkObsolete") // It is what SequenceInputStream takes.
  private static InputStream readWhole(InputStream in) throws IOException {
    Queue<InputStream> pieces = new ArrayDeque<>();
    int size = 0;
    byte[] piece;
    do {
      piece = in.readNBytes(PIECE);
      size += piece.length;
      if (size > LONGEST_TEXT) {
        throw CommandFailure.tooLong("standard input", LONGEST_TEXT);
      }
      pieces.add(new ByteArrayInputStream(piece));
    } while (piece.length == PIECE);
    return new SequenceInputStream(
        new Enumeration<>() {
          @Override
          public boolean hasMoreElements() {
            return !pieces.isEmpty();
          }

          @Override
          public InputStream nextElement() {
            return pieces.remove();
          }
        });
  }

  private static String place(JsonLocation location) {
    return " at line " + location.getLineNr() + ", column " + location.getColumnNr();
  }

  private Value value(String path) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> object(path);
      case START_ARRAY -> array(path);
      case VALUE_STRING -> new Value.Text(parser.getText());
      case VALUE_NUMBER_INT -> Value.Int.of(parser.getBigIntegerValue());
      case VALUE_TRUE, VALUE_FALSE -> new Value.Bool(parser.getBooleanValue());
      case VALUE_NULL -> new Value.Absent();
      default -> throw refusal(path, parser.getText() + " is not an integer");
    };
  }

  private Value object(String path) throws IOException {
    String member = null;
    Map<String, Value> fields = new LinkedHashMap<>();
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String key = parser.currentName();
      JsonToken token = parser.nextToken();
      if (!key.equals(ValueJson.MEMBER_KEY)) {
        fields.put(key, value(Messages.path(path, -1, key)));
      } else if (token == JsonToken.VALUE_STRING) {
        member = parser.getText();
      } else {
        throw refusal(Messages.path(path, -1, key), "must be the name of a union's member");
      }
    }
    return new Value.Fields(member, fields);
  }

  private Value array(String path) throws IOException {
    List<Value> items = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      items.add(value(Messages.path(path, items.size(), "")));
    }
    return new Value.Items(items);
  }

  private static CommandFailure refusal(String path, String reason) {
    return CommandFailure.invalidInput(path.isEmpty() ? reason : path + ": " + reason);
  }
}
