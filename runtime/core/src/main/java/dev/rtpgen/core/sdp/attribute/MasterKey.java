package dev.rtpgen.core.sdp.attribute;

import java.math.BigInteger;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Base64;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/** An SRTP master key with its salt, lifetime and identifier. {@code toString} hides the key. */
public final class MasterKey {
  /** The most packets that one key may protect, and the lifetime of a key that states none. */
  public static final long MAX_LIFETIME = 1L << 48;

  private static final int MAX_MKI_BYTES = 128;
  private static final Grammar GRAMMAR =
      new Grammar(
          "inline:([a-z0-9+/]++)=*+(?:\\|(2\\^)?(\\d{1,15}))?(?:\\|(\\d{1,309}):(\\d{1,3}))?",
          "inline: and a key in base64, then at most |lifetime and |MKI:length");

  private final byte[] keyAndSalt;
  private final long lifetime;
  private final byte[] mki;

  /**
   * Copies the arrays.
   *
   * @param keyAndSalt the master key followed by the master salt
   * @param lifetime how many RTP packets the key may protect, and as many RTCP packets
   * @param mki the master key identifier that each packet carries; empty for none
   */
  public MasterKey(byte[] keyAndSalt, long lifetime, byte[] mki) {
    Grammar.require(lifetime >= 1 && lifetime <= MAX_LIFETIME, "a lifetime is 1 to 2^48 packets");
    Grammar.require(mki.length <= MAX_MKI_BYTES, "an MKI has at most 128 bytes");
    this.keyAndSalt = keyAndSalt.clone();
    this.lifetime = lifetime;
    this.mki = mki.clone();
  }

  static MasterKey parse(String value) {
    Matcher parts = GRAMMAR.match(value);
    Grammar.require(parts.group(1).length() % 4 != 1, "the key's base64 is cut short");
    long lifetime = parts.group(3) == null ? MAX_LIFETIME : Long.parseLong(parts.group(3));
    if (parts.group(2) != null) {
      lifetime = 1L << Math.min(lifetime, Long.SIZE - 2);
    }
    byte[] mki = new byte[parts.group(5) == null ? 0 : Integer.parseInt(parts.group(5))];
    if (parts.group(4) != null) {
      BigInteger number = new BigInteger(parts.group(4));
      Grammar.require(
          mki.length > 0 && number.bitLength() <= 8 * mki.length,
          "the MKI does not fit its length");
      for (int i = 0; i < mki.length; i++) {
        mki[mki.length - 1 - i] = number.shiftRight(8 * i).byteValue();
      }
    }
    return new MasterKey(Base64.getDecoder().decode(parts.group(1)), lifetime, mki);
  }

  /** A copy of the secret: the master key followed by the master salt. */
  public byte[] keyAndSalt() {
    return keyAndSalt.clone();
  }

  /** How many RTP packets the key may protect, and as many RTCP packets. */
  public long lifetime() {
    return lifetime;
  }

  /** A copy of the master key identifier; empty if packets carry none. */
  public byte[] mki() {
    return mki.clone();
  }

  String text(boolean withSecret) {
    return "inline:"
        + (withSecret ? Base64.getEncoder().encodeToString(keyAndSalt) : "...")
        + (lifetime == MAX_LIFETIME ? "" : "|" + lifetimeText())
        + (mki.length == 0 ? "" : "|" + new BigInteger(1, mki) + ":" + mki.length);
  }

  private String lifetimeText() {
    return Long.bitCount(lifetime) == 1
        ? "2^" + Long.numberOfTrailingZeros(lifetime)
        : Long.toString(lifetime);
  }

  /** Two keys are equal if their secrets are, whatever their lifetimes and identifiers. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MasterKey key && MessageDigest.isEqual(keyAndSalt, key.keyAndSalt);
  }

  @Override
  public int hashCode() {
    // Only the end of the salt, which need not be secret (RFC 3711, section 3.2.1).
    int length = keyAndSalt.length;
    return Arrays.hashCode(Arrays.copyOfRange(keyAndSalt, Math.max(0, length - 8), length));
  }

  @Override
  public String toString() {
    return text(false);
  }
}
