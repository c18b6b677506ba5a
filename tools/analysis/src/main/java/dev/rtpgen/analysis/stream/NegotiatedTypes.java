package dev.rtpgen.analysis.stream;

import dev.rtpgen.analysis.packet.SourceKey;
import dev.rtpgen.analysis.signalling.MediaSection;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The payload types that a stream has used, as the SDP of the time described them. */
final class NegotiatedTypes {
  private static final int MAX_ENCODINGS = 16;

  private final SourceKey source;
  private final StreamContext context;
  private final Consumer<NegotiatedType> onDescribed;
  private final Map<Integer, NegotiatedType> current = new TreeMap<>();

  /** One type for each encoding, in the order met. It has the count of the encoding's packets. */
  private final List<NegotiatedType> encodings = new ArrayList<>(1);

  private @Nullable NegotiatedType latest;

  /** Tells {@code onDescribed} of each new type, and of each new description of one. */
  NegotiatedTypes(SourceKey source, StreamContext context, Consumer<NegotiatedType> onDescribed) {
    this.source = source;
    this.context = context;
    this.onDescribed = onDescribed;
  }

  /** Counts a packet. It looks for a description only when there is a new one. */
  NegotiatedType count(int payloadType) {
    NegotiatedType type =
        latest != null && latest.payloadType == payloadType ? latest : current.get(payloadType);
    if (type == null || type.version != context.sdp().version()) {
      type = lookUp(payloadType, type);
    }
    latest = type;
    type.packets++;
    return type;
  }

  private NegotiatedType lookUp(int payloadType, @Nullable NegotiatedType old) {
    MediaSection found = context.sdp().find(source, payloadType).orElse(null);
    NegotiatedType type = old;
    if (type == null || (found != null && !found.equals(type.source))) {
      type = new NegotiatedType(payloadType, found, context.formats());
      current.put(payloadType, type);
      note(type, old);
      onDescribed.accept(type);
    }
    type.version = context.sdp().version();
    return type;
  }

  private void note(NegotiatedType type, @Nullable NegotiatedType old) {
    if (type.report == null) {
      return;
    }
    boolean isSame =
        old != null && (old.report == null || old.name().equalsIgnoreCase(type.name()));
    type.packets = old != null && isSame ? old.packets : 0;
    int place = isSame ? encodings.indexOf(old) : -1;
    if (place >= 0) {
      encodings.set(place, type);
    } else if (encodings.size() < MAX_ENCODINGS) {
      encodings.add(type);
    }
  }

  List<Integer> numbers() {
    return List.copyOf(current.keySet());
  }

  List<NegotiatedType> encodings() {
    return encodings;
  }

  /** The encoding that most packets have, but not one that only accompanies another. */
  Optional<NegotiatedType> main() {
    return encodings.stream()
        .min(
            Comparator.comparing((NegotiatedType type) -> type.auxiliary)
                .thenComparingLong(type -> -type.packets));
  }
}
