package dev.rtpgen.rtp.internal.repair;

import dev.rtpgen.core.sdp.XrToken;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.SendStage;
import dev.rtpgen.rtp.session.XrSupplier;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Makes the stages that a stream's SDP negotiates. Each result is for one session. */
public interface RepairProvider {
  /**
   * What a sender's stage is given.
   *
   * @param group packets for each parity packet; null for the default
   * @param copies of each payload in later packets; null for what the SDP says
   * @param repairStream leads to {@link MediaStream#repairStream}
   */
  record Sending(
      @Nullable Integer group,
      @Nullable Integer copies,
      int maxDatagram,
      SendStage.Output repairStream,
      Consumer<String> warnings) {}

  /** The provider on the class path or the module path. */
  static Optional<RepairProvider> installed() {
    return ServiceLoader.load(RepairProvider.class).findFirst();
  }

  /** The sender's stage, which can go on after {@link SendStage#finish}. */
  Optional<SendStage> protector(MediaStream stream, Sending sending);

  /**
   * The receiver's stage.
   *
   * @param usable the payload types of which a copy is worth having
   * @param dropped hears why redundancy or parity could not be used
   */
  Optional<Repairer> repairer(MediaStream stream, IntPredicate usable, Consumer<String> dropped);

  /** The reports on that trace for which the tokens ask. */
  Optional<XrSupplier> reports(List<XrToken> tokens, LossTrace trace);
}
