package dev.rtpgen.rtp.internal.receive;

import dev.rtpgen.rtp.internal.loop.Binding;
import dev.rtpgen.rtp.internal.loop.Timer;
import dev.rtpgen.rtp.internal.state.PacketBuffer;
import dev.rtpgen.rtp.internal.state.Participant;
import dev.rtpgen.rtp.internal.state.SessionState;
import dev.rtpgen.rtp.session.Counter;

/** Warns when the stream that has the sink stops without a BYE, and again when it returns. */
final class StreamWatch {
  private final SessionState session;
  private final long patience;
  private final Timer timer;
  private long heardAt;
  private boolean watching;
  private boolean stopped;

  /** With a {@code patience} of 0 it never warns. */
  StreamWatch(SessionState session, long patience) {
    this.session = session;
    this.patience = patience;
    timer = session.timer(this::expire);
  }

  void heard(PacketBuffer packet) {
    if (patience > 0 && !watching) {
      timer.at(packet.arrival + patience);
    }
    if (stopped) {
      session.warn(
          "the stream has returned, from %s, after %.1f s",
          Binding.text(packet.from), (packet.arrival - heardAt) / 1e9);
    }
    heardAt = packet.arrival;
    watching = true;
    stopped = false;
  }

  private void expire() {
    Participant source = session.members.withSink();
    watching = session.loop.now() < heardAt + patience;
    if (watching) {
      timer.at(heardAt + patience);
    } else if (source != null && !(source.left && source.saidBye)) {
      stopped = true;
      session.count(Counter.STREAM_STOPS);
      session.warn("the stream has stopped: no packet for %.1f s", patience / 1e9);
    }
  }
}
