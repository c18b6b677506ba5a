package dev.rtpgen.rtp.internal.state;

import dev.rtpgen.core.Settings;
import dev.rtpgen.core.View;
import dev.rtpgen.core.sdp.MediaDescription;
import dev.rtpgen.core.sdp.spi.ExtensionFormat;
import dev.rtpgen.rtp.ExtensionReader;
import dev.rtpgen.rtp.RtpPacketView;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** Finds header extensions by the ids of the received stream's SDP. For the loop's thread. */
final class ReceivedExtensions {
  private final RtpPacketView view;
  private final ExtensionReader reader = new ExtensionReader();
  private final Map<ExtensionFormat<?>, Integer> ids = new HashMap<>();
  private final Function<ExtensionFormat<?>, Integer> lookUp;

  ReceivedExtensions(MediaDescription media, Settings settings) {
    view = new RtpPacketView(settings);
    lookUp = format -> format.idIn(media);
  }

  boolean read(ByteBuffer datagram, ExtensionFormat<?> format, View<?, ?> element) {
    return reader.read(view.wrap(datagram), ids.computeIfAbsent(format, lookUp), element);
  }
}
