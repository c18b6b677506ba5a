package dev.rtpgen.cli.stream;

import dev.rtpgen.analysis.print.TerminalText;
import dev.rtpgen.rtp.SenderReport;
import dev.rtpgen.rtp.session.Fate;
import dev.rtpgen.rtp.session.KeyPress;
import dev.rtpgen.rtp.session.ReceivedPacket;
import dev.rtpgen.rtp.session.RtpSession;
import dev.rtpgen.rtp.session.SessionListener;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** Shows key presses, and with {@code --verbose} what the other participants do. */
final class EventPrinter implements SessionListener {
  private static final int MOST_KEYS = 10_000;

  private final StatusLine status;
  private final boolean verbose;
  private final boolean untilBye;
  private final List<String> keys = new CopyOnWriteArrayList<>();
  private @Nullable RtpSession session;
  private long sender = -1;
  private int payloadType = -1;

  EventPrinter(StatusLine status, boolean verbose, boolean untilBye) {
    this.status = status;
    this.verbose = verbose;
    this.untilBye = untilBye;
  }

  /** The keys that were pressed, in order. */
  List<String> keys() {
    return keys;
  }

  @Override
  public void opened(RtpSession opened) {
    session = opened;
    detail("SSRC 0x%08x is ours, on %s", opened.ssrc(), Values.Address.text(opened.localAddress()));
  }

  @Override
  public void packet(ReceivedPacket packet, Fate fate) {
    if (fate == Fate.DELIVERED
        && (packet.ssrc() != sender || packet.payloadType() != payloadType)) {
      sender = packet.ssrc();
      payloadType = packet.payloadType();
      detail(
          "0x%08x sends payload type %d from %s",
          sender, payloadType, Values.Address.text(packet.from()));
    }
  }

  @Override
  public void keyPress(KeyPress press) {
    if (keys.size() < MOST_KEYS) {
      keys.add(press.key());
    }
    status.note("key " + press.key() + " pressed for " + press.duration().toMillis() + " ms");
  }

  @Override
  public void senderReport(SenderReport report, long arrivalNanos) {
    detail("0x%08x reports %d packets sent", report.ssrc(), report.packetCount());
  }

  @Override
  public void cname(long ssrc, String cname) {
    detail("0x%08x is named %s", ssrc, TerminalText.safe(cname));
  }

  @Override
  public void goodbye(long ssrc, String reason) {
    detail("0x%08x says BYE%s", ssrc, reason.isEmpty() ? "" : ": " + TerminalText.safe(reason));
    // In a group, other receivers say BYE too, and theirs ends nothing.
    if (untilBye && session != null && ssrc == sender) {
      session.stop();
    }
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private void detail(String pattern, Object... values) {
    if (verbose) {
      status.note(String.format(Locale.ROOT, pattern, values));
    }
  }
}
