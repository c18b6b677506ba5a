package dev.rtpgen.rtp;

import dev.rtpgen.core.EncodeException;
import dev.rtpgen.core.Writer;
import dev.rtpgen.core.sdp.MediaDescription;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Writes the header extension elements of RFC 8285. Add each element's writer once; then, for each
 * packet, set the writers' fields and call {@link #writeTo}. Once it has written its largest
 * extension, it allocates nothing. It belongs to one thread.
 */
public final class ExtensionWriter {
  /** The element headers that a stream uses. */
  public enum Form {
    /** Ids of 1 to 14, with 1 to 16 bytes. */
    ONE_BYTE,
    /** Ids of 1 to 255, with 0 to 255 bytes. */
    TWO_BYTE,
    /** For each packet, the one-byte form if its elements fit. */
    MIXED;

    /** Mixed under {@code a=extmap-allow-mixed}; otherwise one-byte, unless an id is above 14. */
    public static Form of(MediaDescription media) {
      if (media.allowsMixedExtensions()) {
        return MIXED;
      }
      return media.extMaps().stream().anyMatch(map -> map.id() > 14) ? TWO_BYTE : ONE_BYTE;
    }
  }

  private final Form form;
  private final OneByteElementWriter oneByte = new OneByteElementWriter();
  private final TwoByteElementWriter twoByte = new TwoByteElementWriter();
  private final List<Writer<?>> elements = new ArrayList<>();
  private final int[] ids = new int[255];
  private final byte[] data = new byte[255];
  private byte[] contents = {};

  /** A writer with no elements yet. */
  public ExtensionWriter(Form form) {
    this.form = form;
  }

  /** Adds an element. An id of 0 stands for an extension that was not negotiated, and adds none. */
  public ExtensionWriter add(int id, Writer<?> element) {
    if (id != 0) {
      ids[elements.size()] = id;
      elements.add(element);
    }
    return this;
  }

  /** Removes every element. */
  public ExtensionWriter clear() {
    elements.clear();
    return this;
  }

  /**
   * Makes the elements' present values the packet's extension, until the next call.
   *
   * @throws EncodeException if an element breaks a rule of its layout, or does not fit the form
   */
  public RtpPacketWriter writeTo(RtpPacketWriter packet) {
    if (elements.isEmpty()) {
      return packet.clearExtension();
    }
    boolean isOneByte = form != Form.TWO_BYTE;
    int room = 3;
    for (int i = 0; i < elements.size(); i++) {
      int size = elements.get(i).wireSize();
      isOneByte &= ids[i] <= 14 && size >= 1 && size <= 16;
      if (ids[i] > 255 || size > 255 || (form == Form.ONE_BYTE && !isOneByte)) {
        throw new EncodeException(
            "extension",
            "id %d with %d bytes does not fit: the one-byte form has ids of 1 to 14 with 1 to 16 bytes, and the two-byte form ids and sizes up to 255"
                .formatted(ids[i], size));
      }
      room += 2 + size;
    }
    contents = contents.length < room ? new byte[room] : contents;
    int end = 0;
    for (int i = 0; i < elements.size(); i++) {
      int size = elements.get(i).write(data, 0);
      end +=
          isOneByte
              ? oneByte.id(ids[i]).data(data, 0, size).write(contents, end)
              : twoByte.id(ids[i]).data(data, 0, size).write(contents, end);
    }
    int padded = (end + 3) & ~3;
    Arrays.fill(contents, end, padded, (byte) 0);
    packet
        .extension()
        .profile(isOneByte ? ExtensionReader.ONE_BYTE_PROFILE : ExtensionReader.TWO_BYTE_PROFILE)
        .contents(contents, 0, padded);
    return packet;
  }
}
