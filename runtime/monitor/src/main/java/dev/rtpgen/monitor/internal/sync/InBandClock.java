package dev.rtpgen.monitor.internal.sync;

import dev.rtpgen.core.sdp.MediaDescription;
import dev.rtpgen.formats.extensions.Ntp56ExtensionFormat;
import dev.rtpgen.formats.extensions.Ntp56View;
import dev.rtpgen.formats.extensions.Ntp64ExtensionFormat;
import dev.rtpgen.formats.extensions.Ntp64View;
import dev.rtpgen.rtp.ExtensionReader;
import dev.rtpgen.rtp.RtpPacketView;
import java.util.List;

/** Takes the sender's wall clock from header extensions, as from a sender report (RFC 6051). */
public final class InBandClock {
  private final ExtensionReader elements = new ExtensionReader();
  private final Ntp64View whole = new Ntp64View();
  private final Ntp56View shortened = new Ntp56View();
  private final SenderClocks senders;
  private final int wholeId;
  private final int shortenedId;

  /** For the packets of sections that share a port, and so their {@code a=extmap} ids. */
  public InBandClock(List<MediaDescription> sections, SenderClocks senders) {
    this.senders = senders;
    wholeId = sections.stream().mapToInt(Ntp64ExtensionFormat.INSTANCE::idIn).max().orElse(0);
    shortenedId = sections.stream().mapToInt(Ntp56ExtensionFormat.INSTANCE::idIn).max().orElse(0);
  }

  public boolean isNegotiated() {
    return wholeId > 0 || shortenedId > 0;
  }

  public void read(RtpPacketView packet, long arrival) {
    if (wholeId > 0 && elements.read(packet, wholeId, whole)) {
      senders.report(packet.ssrc(), whole.seconds(), whole.fraction(), packet.timestamp(), arrival);
    } else if (shortenedId > 0 && elements.read(packet, shortenedId, shortened)) {
      long seconds = senders.wholeSeconds(packet.ssrc(), shortened.seconds());
      if (seconds >= 0) {
        senders.report(packet.ssrc(), seconds, shortened.fraction(), packet.timestamp(), arrival);
      }
    }
  }
}
