package dev.rtpgen.analysis.packet;

import dev.rtpgen.core.DecodeException;
import dev.rtpgen.core.Settings;
import dev.rtpgen.core.View;
import dev.rtpgen.core.Violation;
import dev.rtpgen.core.sdp.spi.PayloadBody;
import dev.rtpgen.core.spi.Messages;
import dev.rtpgen.dsl.interpret.Interpreter;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Value;
import dev.rtpgen.rtp.RtcpCompoundView;
import dev.rtpgen.rtp.XrBlock;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Chooses between generated code and the interpreter. Loading schemas takes longer than reading
 * most captures, so that waits until a value is to be shown, unless a user's schema takes part.
 */
public final class Decoders {
  public static final String RTP = "RtpPacket";
  public static final String RTCP = "RtcpCompound";
  private static final String XR_BLOCK = "XrBlock";

  private final Supplier<Schema> schemas;
  private final Map<String, Long> params;
  private final boolean hasUserSchemas;
  private final Settings settings;
  private final Map<String, Interpreter> interpreters = new HashMap<>();

  /**
   * Takes the values of settings, such as the type numbers of XR blocks.
   *
   * @throws IllegalArgumentException if a setting is unknown or out of range
   */
  public Decoders(Supplier<Schema> schemas, boolean hasUserSchemas, Map<String, Long> params) {
    this.schemas = schemas;
    this.params = params;
    this.hasUserSchemas = hasUserSchemas;
    // With a user's schemas, generated code only frames packets, for which no setting matters.
    settings =
        hasUserSchemas || params.isEmpty() ? Settings.defaults() : Settings.defaults().with(params);
    if (hasUserSchemas) {
      interpreter(RTCP);
    }
  }

  /** The struct of a qualified name, or else of a simple one, the user's first. */
  public Optional<Struct> struct(String name) {
    Schema schema = schemas.get();
    return schema.structs().stream()
        .filter(each -> each.name().toString().equals(name) || each.name().name().equals(name))
        .min(
            Comparator.comparing(
                each -> !schema.ownPackages().contains(each.name().packageName())));
  }

  public Settings settings() {
    return settings;
  }

  /** The violations of an RTP packet's header and padding. A cut packet has none. */
  public List<Violation> validate(StreamPacket packet) {
    Datagram datagram = packet.datagram();
    if (datagram.isCut()) {
      return List.of();
    }
    if (!packet.isWhole() && packet.header().hasPadding()) {
      return List.of(blamePadding(Messages.unframed(packet.view().wrapError())));
    }
    return hasUserSchemas && packet.header().hasExtension()
        ? interpreter(RTP).validate(datagram.bytes())
        : violations(packet.view(), packet.isWhole());
  }

  /** The violations of an RTCP datagram, with a view that the caller keeps for reuse. */
  public List<Violation> validate(Datagram datagram, RtcpCompoundView view) {
    return hasUserSchemas
        ? interpreter(RTCP).validate(datagram.bytes())
        : violations(view, datagram.wrap(view));
  }

  /** The value of a datagram of {@link #RTP} or {@link #RTCP}; absent if it cannot be framed. */
  public Value value(String type, byte[] bytes) {
    try {
      return interpreter(type).decode(bytes).value();
    } catch (DecodeException e) {
      return new Value.Absent();
    }
  }

  /** A packet's payload by its negotiated layout; absent without one, or if it cannot be framed. */
  public Value body(StreamPacket packet) {
    PayloadBody body = packet.body();
    return body == null ? new Value.Absent() : value(body, packet.view().payload().toByteArray());
  }

  Value value(PayloadBody body, byte[] bytes) {
    Struct struct = struct(body.type()).orElseThrow();
    Map<String, Long> arguments = new HashMap<>();
    for (int i = 0; i < struct.parameters().size(); i++) {
      arguments.put(struct.parameters().get(i).name(), body.arguments().get(i));
    }
    try {

      return Interpreter.of(schemas.get(), struct, arguments).decode(bytes).value();
    } catch (DecodeException e) {
      return new Value.Absent();
    }
  }

  /** The value of an XR block that was found in the capture. */
  public Value xrBlock(byte[] bytes) {
    return value(XR_BLOCK, bytes);
  }

  private Interpreter interpreter(String type) {
    return interpreters.computeIfAbsent(
        type, name -> Interpreter.of(schemas.get(), struct(qualified(name)).orElseThrow(), params));
  }

  /** Padding is cut off first, so too much of it shows as a header that lacks room. */
  private static Violation blamePadding(Violation unframed) {
    if (unframed.field().equals("padding")) {
      return unframed;
    }
    String message = "with the padding taken off, " + unframed.message();
    return new Violation(
        unframed.severity(), "padding", unframed.offset(), message, unframed.spec());
  }

  private static String qualified(String type) {
    return XrBlock.class.getPackageName() + "." + type;
  }

  private static List<Violation> violations(View<?, ?> view, boolean framed) {
    return framed ? view.validate() : List.of(Messages.unframed(view.wrapError()));
  }
}
