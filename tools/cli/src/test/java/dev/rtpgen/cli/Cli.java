package dev.rtpgen.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One run of the command in this process, with its streams captured. */
public final class Cli {
  private final int status;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  private Cli(byte[] input, boolean terminal, Object... arguments) {
    status =
        Main.run(
            Streams.of(new ByteArrayInputStream(input), out, err, terminal),
            Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
  }

  /** Runs with an empty standard input. Arguments may be paths or numbers. */
  public static Cli run(Object... arguments) {
    return new Cli(new byte[0], false, arguments);
  }

  public static Cli runWithInput(String input, Object... arguments) {
    return new Cli(input.getBytes(UTF_8), false, arguments);
  }

  public static Cli runWithInput(byte[] input, Object... arguments) {
    return new Cli(input, false, arguments);
  }

  /** Runs as if standard error were a terminal. */
  public static Cli runOnTerminal(Object... arguments) {
    return new Cli(new byte[0], true, arguments);
  }

  public int status() {
    return status;
  }

  public String out() {
    return out.toString(UTF_8);
  }

  public byte[] outBytes() {
    return out.toByteArray();
  }

  public String err() {
    return err.toString(UTF_8);
  }

  /** Part of the output, found by keys and positions: {@code json("streams", 0, "lost")}. */
  public Object json(Object... path) {
    Object node = parseJson(out());
    for (Object step : path) {
      if (step instanceof Integer index) {
        node = ((List<?>) node).get(index);
      } else if (((Map<?, ?>) node).containsKey(step)) {
        node = ((Map<?, ?>) node).get(step);
      } else {
        throw new AssertionError("no " + step + " in " + node);
      }
    }
    return node;
  }

  /** JSON as maps, lists, strings, booleans, nulls, doubles and longs (or big integers). */
  public static Object parseJson(String text) {
    try (JsonParser parser = new JsonFactory().createParser(text)) {
      if (parser.nextToken() == null) {
        throw new AssertionError("no JSON was printed");
      }
      Object value = read(parser);
      if (parser.nextToken() != null) {
        throw new AssertionError("more than one JSON value in " + text);
      }
      return value;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Object read(JsonParser parser) throws IOException {
    switch (parser.currentToken()) {
      case START_OBJECT -> {
        Map<String, Object> object = new LinkedHashMap<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
          String key = parser.currentName();
          parser.nextToken();
          object.put(key, read(parser));
        }
        return object;
      }
      case START_ARRAY -> {
        List<Object> array = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          array.add(read(parser));
        }
        return array;
      }
      case VALUE_NUMBER_INT -> {
        BigInteger number = parser.getBigIntegerValue();
        return number.bitLength() < Long.SIZE ? (Object) number.longValue() : number;
      }
      case VALUE_NUMBER_FLOAT -> {
        return parser.getDoubleValue();
      }
      case VALUE_TRUE, VALUE_FALSE -> {
        return parser.getBooleanValue();
      }
      default -> {
        return parser.currentToken() == JsonToken.VALUE_NULL ? null : parser.getText();
      }
    }
  }

  @Override
  public String toString() {
    return "exit " + status + "\n" + out() + err();
  }
}
