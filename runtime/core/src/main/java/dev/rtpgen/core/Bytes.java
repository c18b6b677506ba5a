package dev.rtpgen.core;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An immutable string of bytes, equal to any other with the same content. */
public final class Bytes {
  /** No bytes. */
  public static final Bytes EMPTY = new Bytes(new byte[0]);

  final byte[] content;

  Bytes(byte[] content) {
    this.content = content;
  }

  /** A copy of the array. */
  public static Bytes of(byte[] bytes) {
    return new Bytes(bytes.clone());
  }

  /** A copy of part of the array. */
  public static Bytes of(byte[] bytes, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    return new Bytes(Arrays.copyOfRange(bytes, offset, offset + length));
  }

  /** The bytes that pairs of hex digits spell. White space is skipped. */
  public static Bytes fromHex(String hex) {
    StringBuilder digits = new StringBuilder(hex.length());
    hex.chars().filter(c -> !Character.isWhitespace(c)).forEach(digits::appendCodePoint);
    return new Bytes(HexFormat.of().parseHex(digits));
  }

  /** The number of bytes. */
  public int size() {
    return content.length;
  }

  /** One byte, from 0 to 255. */
  public int get(int index) {
    return Byte.toUnsignedInt(content[index]);
  }

  /** A copy that the caller may change. */
  public byte[] toByteArray() {
    return content.clone();
  }

  /** A read-only buffer over the same bytes. */
  public ByteBuffer asByteBuffer() {
    return ByteBuffer.wrap(content).asReadOnlyBuffer();
  }

  /** Lower-case hex, two digits a byte. */
  public String toHex() {
    return HexFormat.of().formatHex(content);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Bytes bytes && Arrays.equals(content, bytes.content);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(content);
  }

  @Override
  public String toString() {
    return toHex();
  }
}
