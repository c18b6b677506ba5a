package dev.rtpgen.rtp.internal.receive;

import dev.rtpgen.rtp.internal.loop.Binding;
import dev.rtpgen.rtp.internal.loop.Timer;
import dev.rtpgen.rtp.internal.state.PacketBuffer;
import dev.rtpgen.rtp.internal.state.Participant;
import dev.rtpgen.rtp.internal.state.SessionState;
import dev.rtpgen.rtp.session.Counter;
import java.util.Locale;

/** Warns when the stream that has the sink stops without a BYE, and again when it returns. */
final class StreamWatch {
  private final SessionState session;
  private final long patience;
  private final Timer timer;
  private long heardAt;
  private boolean stopped;

  /** With a {@code patience} of 0 it never warns. */
  StreamWatch(SessionState session, long patience) {
    this.session = session;
    this.patience = patience;
    timer = session.timer(this::expire);
  }

  void heard(PacketBuffer packet) {
    if (stopped) {
      stopped = false;
      session.warn(
          "the stream has returned, from "
              + Binding.text(packet.from)
              + ", after "
              + seconds(packet.arrival - heardAt));
    }
    heardAt = packet.arrival;
    if (patience > 0) {
      timer.at(heardAt + patience);
    }
  }

  private void expire() {
    Participant source = session.members.withSink();
    if (source != null && !(source.left && source.saidBye)) {
      stopped = true;
      session.count(Counter.STREAM_STOPS);
      session.warn("the stream has stopped: no packet for " + seconds(patience));
    }
  }

  private static String seconds(long nanos) {
    return String.format(Locale.ROOT, "%.1f s", nanos / 1e9);
  }
}
