package dev.rtpgen.rtp;

import dev.rtpgen.core.View;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads the header extension elements of RFC 8285, in the one-byte and the two-byte form, without
 * allocating. An element that overruns the extension hides only itself and what follows it. A
 * reader belongs to one thread.
 */
public final class ExtensionReader {
  static final int ONE_BYTE_PROFILE = 0xbede;
  static final int TWO_BYTE_PROFILE = 0x1000;

  private final OneByteElementView oneByte = new OneByteElementView();
  private final TwoByteElementView twoByte = new TwoByteElementView();
  private @Nullable RtpPacketView packet;
  private boolean isOneByte;
  private int at;
  private int end;

  /** A reader with no packet yet. */
  public ExtensionReader() {}

  /**
   * Wraps a view over the element that has an id. Answers false if the packet has no such element,
   * or if the element's length is not that of the view's layout.
   */
  public boolean read(RtpPacketView packet, int id, View<?, ?> element) {
    for (wrap(packet); next(); ) {
      if (id() == id) {
        return read(element);
      }
    }
    return false;
  }

  /** Wraps a view over the current element. Answers false if the length is not the layout's. */
  public boolean read(View<?, ?> element) {
    return element.tryWrap(Objects.requireNonNull(packet), offset(), size())
        && element.wireSize() == size();
  }

  /** Starts before a packet's first element, for {@link #next}. */
  public ExtensionReader wrap(RtpPacketView packet) {
    this.packet = packet;
    at = 0;
    end = 0;
    if (packet.extensionPresent()) {
      HeaderExtensionView extension = packet.extension();
      isOneByte = extension.profile() == ONE_BYTE_PROFILE;
      if (isOneByte || (extension.profile() & ~0xf) == TWO_BYTE_PROFILE) {
        at = extension.contentsOffset();
        end = at + extension.contentsSize();
      }
    }
    return this;
  }

  /** Moves to the next element, past any padding. Answers false if there is none. */
  public boolean next() {
    View<?, ?> element = isOneByte ? oneByte : twoByte;
    while (at < end && element.tryWrap(Objects.requireNonNull(packet), at, end - at)) {
      at += element.wireSize();
      if (id() != 0 && !(isOneByte && oneByte.unreadPresent())) {
        return true;
      }
    }
    return false;
  }

  /** The current element's id, which {@code a=extmap} maps to a URI. */
  public int id() {
    return isOneByte ? oneByte.id() : twoByte.id();
  }

  /** The index of the current element's data in the packet's array or buffer. */
  public int offset() {
    return isOneByte ? oneByte.dataOffset() : twoByte.dataOffset();
  }

  /** The bytes of the current element's data. */
  public int size() {
    return isOneByte ? oneByte.dataSize() : twoByte.dataSize();
  }
}
