package dev.rtpgen.fuzz;

import static dev.rtpgen.fuzz.Target.check;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rtpgen.core.sdp.FormatReport;
import dev.rtpgen.core.sdp.MediaDescription;
import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.core.sdp.SdpException;
import dev.rtpgen.core.sdp.SessionDescription;
import dev.rtpgen.core.sdp.XrToken;
import dev.rtpgen.core.sdp.spi.PayloadFormat;
import dev.rtpgen.core.sdp.spi.XrFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Every registered payload format and XR token: text that is read without violations is written to
 * text that gives the same value. The first byte chooses the format. A token's text follows, or
 * else a clock rate, the channels and the fmtp text.
 */
final class MapperTarget implements Target {
  static final PayloadFormats FORMATS = PayloadFormats.installed();
  private static final List<PayloadFormat<?>> PAYLOADS = FORMATS.payloadFormats();
  private static final List<XrFormat<?>> TOKENS = FORMATS.xrFormats();
  static final int COUNT = PAYLOADS.size() + TOKENS.size();
  private static final int HEAD = 6;

  @Override
  public List<byte[]> seeds() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (byte[] text : new SdpTarget().seeds()) {
      for (MediaDescription media : SessionDescription.parse(text).media()) {
        for (MediaFormat format : media.formats()) {
          Payload<?> payload = FORMATS.examine(format).payload();
          if (payload != null) {
            seeds.add(
                input(payload.format(), payload.clockRate(), payload.channels(), format.fmtp()));
          }
        }
        for (XrToken token : FORMATS.rtcpXr(media)) {
          TOKENS.stream()
              .filter(format -> format.name().equals(token.name()))
              .forEach(format -> seeds.add(input(format, token.text())));
        }
      }
    }
    PAYLOADS.forEach(format -> seeds.add(input(format, 8000, 1, "")));
    TOKENS.forEach(format -> seeds.add(input(format, format.name())));
    return seeds;
  }

  static byte[] input(PayloadFormat<?> format, int rate, int channels, String fmtp) {
    ByteBuffer head = ByteBuffer.allocate(HEAD).put((byte) PAYLOADS.indexOf(format));
    return Seeds.join(head.putInt(rate).put((byte) channels).array(), fmtp.getBytes(UTF_8));
  }

  private static byte[] input(XrFormat<?> format, String text) {
    byte[] head = {(byte) (PAYLOADS.size() + TOKENS.indexOf(format))};
    return Seeds.join(head, text.getBytes(UTF_8));
  }

  @Override
  public boolean run(byte[] input) {
    int choice = input.length == 0 ? 0 : Byte.toUnsignedInt(input[0]) % COUNT;
    if (choice >= PAYLOADS.size()) {
      return token(TOKENS.get(choice - PAYLOADS.size()), line(input, 1));
    }
    return input.length >= HEAD && payload(PAYLOADS.get(choice), input);
  }

  /** The reader never hands a mapper a line break or a NUL. */
  private static String line(byte[] input, int start) {
    return new String(input, start, input.length - start, UTF_8).replaceAll("[\r\n\0]", " ");
  }

  private static <P> boolean payload(PayloadFormat<P> format, byte[] input) {
    int rate = Math.max(1, ByteBuffer.wrap(input).getInt(1));
    int channels = Byte.toUnsignedInt(input[HEAD - 1]);
    String text = line(input, HEAD);
    MediaFormat given =
        MediaFormat.of(format.kinds().get(0), 96, format.encoding(), rate, channels, text);
    FormatReport report = format.examine(given);
    if (report.payload() == null) {
      check(!report.violations().isEmpty(), format, text);
      return false;
    }
    P value = format.read(given).parameters();
    if (report.violations().isEmpty()) {
      String written = format.format(value);
      check(format.parse(rate, channels, written).equals(value), format, text, written);
    }
    format.answer(value, value).ifPresent(format::validate);
    use(report.payload(), input);
    return true;
  }

  /** Parameters from the other side size packets and choose the layout. */
  static void use(Payload<?> payload, byte[] bytes) {
    payload
        .newBody()
        .ifPresent(
            body -> {
              body.validate(ByteBuffer.wrap(bytes), 0, bytes.length);
              body.ticks(ByteBuffer.wrap(bytes), 0, bytes.length);
            });
    try {
      check(payload.packetSize().bytes() > 0, payload);
    } catch (SdpException notMadeOfUnits) {
      check(!notMadeOfUnits.getMessage().isEmpty(), payload);
    }
  }

  private static <P> boolean token(XrFormat<P> format, String text) {
    P value;
    try {
      value = format.parse(text);
    } catch (SdpException refused) {
      return false;
    }
    if (format.match(text, 0, 1).violations().isEmpty()) {
      String written = format.format(value);
      check(format.parse(written).equals(value), text, written);
    }
    return true;
  }

  /** A format with many parameters allocates some 35 times as much when Jazzer traces it. */
  @Override
  public long allowance(int inputSize) {
    return (8 << 20) + 16_384L * inputSize;
  }

  @Override
  public int longestInput() {
    return 512;
  }
}
