package dev.rtpgen.formats.internal.protection;

import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.XrToken;
import dev.rtpgen.formats.red.Red;
import dev.rtpgen.formats.ulpfec.UlpFec;
import dev.rtpgen.rtp.internal.repair.LossTrace;
import dev.rtpgen.rtp.internal.repair.RepairProvider;
import dev.rtpgen.rtp.internal.repair.Repairer;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.SendStage;
import dev.rtpgen.rtp.session.XrSupplier;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Reads from a stream's SDP which protection it has, and how that is carried. */
public final class RedAndParity implements RepairProvider {
  private static final int DEFAULT_GROUP = 4;
  private static final int MAX_COPIES = 8;

  /** For {@link java.util.ServiceLoader}. */
  public RedAndParity() {}

  @Override
  public Optional<SendStage> protector(MediaStream stream, Sending sending) {
    if (isRaw(stream)) {
      return Optional.empty();
    }
    Payload<?> red = redFor(stream);
    List<Payload<?>> inline = find(stream, UlpFec.class);
    List<Payload<?>> separate = separateParity(stream);
    warnOfUnused(sending, red != null, !inline.isEmpty() || !separate.isEmpty());

    int group = Objects.requireNonNullElse(sending.group(), DEFAULT_GROUP);
    // One kind of parity is enough, and section 14.1 prefers a stream of its own.
    List<Payload<?>> parity = group == 0 ? List.of() : separate.isEmpty() ? inline : separate;
    ParityEncoder encoder =
        parity.isEmpty() ? null : new ParityEncoder(parity.get(0).payloadType(), group);
    SendStage stage =
        red == null ? null : redSender(stream, red, separate.isEmpty() ? encoder : null, sending);
    if (encoder == null || (stage != null && separate.isEmpty())) {
      return Optional.ofNullable(stage);
    }
    return Optional.of(
        new ParitySender(encoder, stage, separate.isEmpty() ? null : sending.repairStream()));
  }

  /** Who has chosen RED or parity itself as the format handles its packets too. */
  private static boolean isRaw(MediaStream stream) {
    Object chosen = stream.payload().parameters();
    return chosen instanceof Red || chosen instanceof UlpFec;
  }

  private static void warnOfUnused(Sending sending, boolean hasRed, boolean hasParity) {
    if (!hasParity && Objects.requireNonNullElse(sending.group(), 0) > 0) {
      sending.warnings().accept("no parity is sent: the SDP has no ulpfec for this stream");
    }
    if (!hasRed && Objects.requireNonNullElse(sending.copies(), 0) > 0) {
      sending.warnings().accept("no copies are sent: the SDP has no red for this stream");
    }
  }

  private static @Nullable SendStage redSender(
      MediaStream stream, Payload<?> red, @Nullable ParityEncoder encoder, Sending sending) {
    List<Integer> named = ((Red) red.parameters()).formats();
    BitSet parityTypes = types(find(stream, UlpFec.class));
    // Copies are found again by their timestamps, which the packets of a picture share.
    boolean video = stream.media().kind().equals("video");
    long negotiated =
        named.isEmpty()
            ? (video || !parityTypes.isEmpty() ? 0 : 1)
            : named.stream().skip(1).filter(type -> !parityTypes.get(type)).count();
    int copies =
        Objects.requireNonNullElse(sending.copies(), (int) Math.min(negotiated, MAX_COPIES));
    if (copies == 0 && encoder == null) {
      return null;
    }
    boolean rides = encoder != null && named.contains(encoder.payloadType);
    RedCopies earlier = new RedCopies(stream.payload().payloadType(), copies, sending.warnings());
    return new RedSender(red.payloadType(), earlier, encoder, rides, sending.maxDatagram());
  }

  /** The first RED format that has the stream's clock, and no other format as its primary. */
  private static @Nullable Payload<?> redFor(MediaStream stream) {
    for (Payload<?> red : find(stream, Red.class)) {
      List<Integer> named = ((Red) red.parameters()).formats();
      if (red.clockRate() == stream.payload().clockRate()
          && (named.isEmpty() || named.get(0) == stream.payload().payloadType())) {
        return red;
      }
    }
    return null;
  }

  @Override
  public Optional<Repairer> repairer(
      MediaStream stream, IntPredicate usable, Consumer<String> dropped) {
    StreamRepairer.Types types =
        new StreamRepairer.Types(
            types(find(stream, Red.class)),
            types(find(stream, UlpFec.class)),
            types(separateParity(stream)),
            usable);
    if (isRaw(stream)
        || (types.red().isEmpty() && types.parity().isEmpty() && types.separate().isEmpty())) {
      return Optional.empty();
    }
    return Optional.of(new StreamRepairer(stream.payload(), types, dropped));
  }

  @Override
  public Optional<XrSupplier> reports(List<XrToken> tokens, LossTrace trace) {
    return PostRepairReports.of(tokens, trace);
  }

  private static List<Payload<?>> separateParity(MediaStream stream) {
    return stream.repairStream().map(repair -> find(repair, UlpFec.class)).orElse(List.of());
  }

  /** The section's formats of one kind, those with the stream's clock first. */
  private static List<Payload<?>> find(MediaStream stream, Class<?> parameters) {
    List<Payload<?>> found = new ArrayList<>();
    for (MediaFormat format : stream.media().formats()) {
      Payload<?> payload = stream.formats().examine(format).payload();
      if (payload != null && parameters.isInstance(payload.parameters())) {
        found.add(payload);
      }
    }
    found.sort(Comparator.comparing(p -> p.clockRate() != stream.payload().clockRate()));
    return found;
  }

  private static BitSet types(List<Payload<?>> payloads) {
    BitSet types = new BitSet();
    payloads.forEach(payload -> types.set(payload.payloadType()));
    return types;
  }
}
