package dev.rtpgen.cli.inspect;

import dev.rtpgen.cli.Catalogue;
import dev.rtpgen.cli.CommandFailure;
import dev.rtpgen.core.DecodeException;
import dev.rtpgen.core.Settings;
import dev.rtpgen.core.View;
import dev.rtpgen.core.Violation;
import dev.rtpgen.core.sdp.spi.PayloadBody;
import dev.rtpgen.core.spi.Messages;
import dev.rtpgen.dsl.interpret.Interpreter;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Value;
import dev.rtpgen.rtp.RtcpCompoundView;
import dev.rtpgen.rtp.XrBlock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Chooses between generated code and the interpreter. Loading schemas takes longer than reading
 * most captures, so that waits until a value is to be shown, unless a user's schema takes part.
 */
final class Decoders {
  static final String RTP = "RtpPacket";
  static final String RTCP = "RtcpCompound";
  private static final String XR_BLOCK = "XrBlock";

  private final Supplier<Catalogue> schemas;
  private final Map<String, Long> params;
  private final boolean hasUserSchemas;
  private final Settings settings;
  private final Map<String, Interpreter> interpreters = new HashMap<>();

  Decoders(Supplier<Catalogue> schemas, boolean hasUserSchemas, Map<String, Long> params) {
    this.schemas = schemas;
    this.params = params;
    this.hasUserSchemas = hasUserSchemas;
    try {
      if (hasUserSchemas) {
        // Generated code then only frames packets, for which no setting matters.
        settings = Settings.defaults();
        interpreter(RTCP);
      } else {
        settings = params.isEmpty() ? Settings.defaults() : Settings.defaults().with(params);
      }
    } catch (IllegalArgumentException e) {
      throw CommandFailure.usage("--param: " + e.getMessage());
    }
  }

  Settings settings() {
    return settings;
  }

  /** The violations of an RTP packet's header and padding. A cut packet has none. */
  List<Violation> validate(StreamPacket packet) {
    Datagram datagram = packet.datagram();
    if (datagram.isCut()) {
      return List.of();
    }
    if (!packet.isWhole() && packet.header.hasPadding()) {
      return List.of(blamePadding(Messages.unframed(packet.view.wrapError())));
    }
    return hasUserSchemas && packet.header.hasExtension()
        ? interpreter(RTP).validate(datagram.bytes())
        : violations(packet.view, packet.isWhole());
  }

  /** The violations of an RTCP datagram, which the view has tried to wrap. */
  List<Violation> validate(Datagram datagram, RtcpCompoundView view, boolean framed) {
    return hasUserSchemas ? interpreter(RTCP).validate(datagram.bytes()) : violations(view, framed);
  }

  /** The value of a datagram of {@link #RTP} or {@link #RTCP}; absent if it cannot be framed. */
  Value value(String type, byte[] bytes) {
    try {
      return interpreter(type).decode(bytes).value();
    } catch (DecodeException e) {
      return new Value.Absent();
    }
  }

  /** A packet's payload by its negotiated layout; absent without one, or if it cannot be framed. */
  Value body(StreamPacket packet) {
    PayloadBody body = packet.body;
    if (body == null) {
      return new Value.Absent();
    }
    Catalogue catalogue = schemas.get();
    Struct struct = catalogue.struct(body.type());
    Map<String, Long> arguments = new HashMap<>();
    for (int i = 0; i < struct.parameters().size(); i++) {
      arguments.put(struct.parameters().get(i).name(), body.arguments().get(i));
    }
    try {
      byte[] payload = packet.view.payload().toByteArray();
      return Interpreter.of(catalogue.schema(), struct, arguments).decode(payload).value();
    } catch (DecodeException e) {
      return new Value.Absent();
    }
  }

  /** The value of an XR block that was found in the capture. */
  Value xrBlock(byte[] bytes) {
    return value(XR_BLOCK, bytes);
  }

  private Interpreter interpreter(String type) {
    return interpreters.computeIfAbsent(
        type,
        name -> {
          Catalogue catalogue = schemas.get();
          return Interpreter.of(catalogue.schema(), catalogue.struct(qualified(name)), params);
        });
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
