package dev.rtpgen.analysis.stream;

import dev.rtpgen.analysis.packet.Datagram;
import dev.rtpgen.analysis.packet.SourceKey;
import dev.rtpgen.analysis.packet.ViolationLog;
import dev.rtpgen.core.Severity;
import dev.rtpgen.core.Violation;
import dev.rtpgen.core.sdp.attribute.Crypto;
import dev.rtpgen.dsl.diagnostic.Words;
import dev.rtpgen.rtp.srtp.SrtpReceiver;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decrypts one source's SRTP or SRTCP with whichever key of the SDP authenticates it. */
final class SrtpKeys {
  /** After so many packets in a row that no key fits, only a new key is tried. */
  private static final int MAX_FAILURES = 1000;

  private static final int MAX_KEYS = 32;
  private static final int RECEIVER_BYTES = 4096;

  private final SourceKey source;
  private final StreamContext context;
  private final boolean isRtcp;
  private final Set<Crypto> known = new HashSet<>();

  /** The one that fitted last comes first. */
  private final List<SrtpReceiver> receivers = new ArrayList<>(0);

  private long version = -1;
  private long opened;
  private long failed;
  private long firstFailure;
  private int failuresInARow;

  SrtpKeys(SourceKey source, StreamContext context, boolean isRtcp) {
    this.source = source;
    this.context = context;
    this.isRtcp = isRtcp;
  }

  /** The packet in the clear, or null. */
  @Nullable Datagram decrypt(Datagram datagram) {
    findKeys();
    if (receivers.isEmpty() || datagram.isCut()) {
      return null;
    }
    for (int i = 0; i < receivers.size() && failuresInARow < MAX_FAILURES; i++) {
      SrtpReceiver receiver = receivers.get(i);
      byte[] bytes = datagram.bytes();
      int size =
          isRtcp
              ? receiver.unprotectRtcp(bytes, 0, bytes.length)
              : receiver.unprotectRtp(bytes, 0, bytes.length);
      if (size >= 0) {
        Collections.swap(receivers, 0, i);
        opened++;
        failuresInARow = 0;
        Datagram clear = datagram.duplicate();
        clear.hold(bytes, 0, size, size);
        return clear;
      } else if (receiver.lastDrop().orElseThrow() == SrtpReceiver.Drop.REPLAYED) {
        return null; // A duplicate says nothing against the key.
      }
    }
    failuresInARow = Math.min(MAX_FAILURES, failuresInARow + 1);
    firstFailure = failed++ == 0 ? datagram.frame() : firstFailure;
    return null;
  }

  private void findKeys() {
    if (version != context.sdp().version()) {
      version = context.sdp().version();
      for (Crypto key : context.sdp().keys(source)) {
        if (known.size() < MAX_KEYS
            && !known.contains(key)
            && context.meters().take(RECEIVER_BYTES)) {
          known.add(key);
          receivers.add(new SrtpReceiver(key));
          failuresInARow = 0;
        }
      }
    }
  }

  boolean hasDecrypted() {
    return opened > 0;
  }

  /** Adds the one warning for all the packets that no key fitted. */
  void warn(ViolationLog log) {
    if (failed > 0) {
      String message =
          opened == 0
              ? "no a=crypto key in the SDP fits, so nothing is decrypted"
              : Words.count(failed, "packet")
                  + " failed authentication, and could not be decrypted";
      log.add(
          new Violation(Severity.WARNING, "srtp", 0, message, "RFC 3711, section 3.3"),
          firstFailure);
    }
  }
}
