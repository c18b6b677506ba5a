package dev.rtpgen.analysis.packet;

import dev.rtpgen.core.Violation;
import dev.rtpgen.core.sdp.MediaDescription;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.core.sdp.attribute.ExtMap;
import dev.rtpgen.core.sdp.spi.PayloadBody;
import dev.rtpgen.core.spi.Violations;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Value;
import dev.rtpgen.rtp.ExtensionReader;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The header extensions that a section's {@code a=extmap} lines name, and that have a schema. */
public final class HeaderExtensions {
  /**
   * One decoded element of a packet.
   *
   * @param units by the names of the fields that have one
   */
  public record Element(int id, String uri, Value value, Map<String, String> units) {}

  private record Declared(String uri, PayloadBody body) {}

  private final Map<Integer, Declared> byId = new HashMap<>();
  private final ExtensionReader reader = new ExtensionReader();

  private HeaderExtensions() {}

  /** Null if the section has none. */
  public static @Nullable HeaderExtensions of(MediaDescription media, PayloadFormats formats) {
    HeaderExtensions all = new HeaderExtensions();
    for (ExtMap line : media.extMaps()) {
      formats
          .extension(line.uri())
          .ifPresent(known -> all.byId.put(line.id(), new Declared(line.uri(), known.newBody())));
    }
    return all.byId.isEmpty() ? null : all;
  }

  /** What is wrong with the elements of a whole packet, whose array the buffer wraps. */
  public List<Violation> validate(StreamPacket packet, ByteBuffer buffer) {
    List<Violation> found = List.of();
    for (reader.wrap(packet.view()); reader.next(); ) {
      Declared layout = byId.get(reader.id());
      List<Violation> faults =
          layout == null ? List.of() : layout.body.validate(buffer, reader.offset(), reader.size());
      if (!faults.isEmpty()) {
        int at = reader.offset() - packet.datagram().offset();
        found =
            Violations.nest(found, "extension.elements[id " + reader.id() + "]", -1, at, faults);
      }
    }
    return found;
  }

  /** The elements of a whole packet. One that cannot be framed has an absent value. */
  public List<Element> decode(StreamPacket packet, Decoders decoders) {
    List<Element> elements = new ArrayList<>();
    for (reader.wrap(packet.view()); reader.next(); ) {
      Declared layout = byId.get(reader.id());
      if (layout != null) {
        byte[] data =
            Arrays.copyOfRange(
                packet.datagram().buffer(), reader.offset(), reader.offset() + reader.size());
        Value value = decoders.value(layout.body, data);
        Map<String, String> units = new LinkedHashMap<>();
        if (value instanceof Value.Fields struct) {
          Struct type = decoders.struct(layout.body.type()).orElseThrow();
          value = new Value.Fields(type.name().name(), struct.fields());
          for (String name : struct.fields().keySet()) {
            type.field(name)
                .map(Field::unit)
                .filter(unit -> !unit.isEmpty())
                .ifPresent(unit -> units.put(name, unit));
          }
        }
        elements.add(new Element(reader.id(), layout.uri, value, units));
      }
    }
    return elements;
  }
}
