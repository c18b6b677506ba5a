package dev.rtpgen.core.sdp.attribute;

import java.security.SecureRandom;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.stream.Collectors;

/**
 * An {@code a=crypto} (RFC 4568): the keys with which the description's writer encrypts what it
 * sends. Only {@link #valueWithKeys} and {@link MasterKey#keyAndSalt} reveal a key.
 *
 * @param tag the number by which an answer names the offered line that it accepts
 * @param suite the cipher and the authentication
 * @param keys in the order of use; if there are several, each has its own MKI
 */
public record Crypto(int tag, CryptoSuite suite, List<MasterKey> keys) {
  private static final int MAX_KEYS = 16;
  private static final Grammar GRAMMAR =
      new Grammar("(\\d{1,9}) (\\w++) (\\S++)(.*)", "a tag, a crypto suite and a key");

  /** Session parameters that are hints, restate a default, or say that they may be ignored. */
  private static final String HARMLESS = "(?i)WSH=\\d+|FEC_ORDER=FEC_SRTP|KDR=0|-.*";

  /** Refuses keys that do not fit the suite, or that a receiver could not tell apart. */
  public Crypto {
    keys = List.copyOf(keys);
    Grammar.require(tag >= 0 && tag <= 999_999_999, "a tag has 1 to 9 digits");
    Grammar.require(!keys.isEmpty() && keys.size() <= MAX_KEYS, "expected 1 to 16 keys");
    int size = suite.keyBytes() + suite.saltBytes();
    for (MasterKey key : keys) {
      int given = key.keyAndSalt().length;
      Grammar.require(
          given == size, suite + " takes " + size + " bytes of key and salt, not " + given);
      Grammar.require(key.mki().length == keys.get(0).mki().length, "the MKIs differ in length");
    }
    long identifiers =
        keys.stream().map(key -> HexFormat.of().formatHex(key.mki())).distinct().count();
    Grammar.require(identifiers == keys.size(), "each of several keys needs an MKI of its own");
    Grammar.require(keys.stream().distinct().count() == keys.size(), "a key is repeated");
  }

  /** A line with one new key from {@link SecureRandom}, with no MKI and the longest lifetime. */
  public static Crypto generate(int tag, CryptoSuite suite) {
    byte[] secret = new byte[suite.keyBytes() + suite.saltBytes()];
    new SecureRandom().nextBytes(secret);
    return new Crypto(
        tag, suite, List.of(new MasterKey(secret, MasterKey.MAX_LIFETIME, new byte[0])));
  }

  /**
   * Reads a value such as {@code 1 AES_CM_128_HMAC_SHA1_80 inline:KEY|2^20|1:4}.
   *
   * @throws UnsupportedOperationException for another suite, or a session parameter that changes
   *     how packets are protected
   */
  public static Crypto parse(String value) {
    Matcher parts = GRAMMAR.match(value);
    CryptoSuite suite;
    try {
      suite = CryptoSuite.valueOf(parts.group(2).toUpperCase(Locale.ROOT));
    } catch (IllegalArgumentException unknown) {
      throw new UnsupportedOperationException(
          "this suite is not supported; use one of " + Arrays.toString(CryptoSuite.values()));
    }
    for (String parameter : Grammar.words(parts.group(4))) {
      if (!parameter.matches(HARMLESS)) {
        // An unknown word is not quoted, since it may be the rest of a key.
        String name = parameter.replaceFirst("(?s)^(KDR|FEC_[A-Z]+|UN[A-Z]+_SRTC?P)?.*", "$1");
        throw new UnsupportedOperationException(
            (name.isEmpty() ? "an unknown session parameter" : name) + " is not supported");
      }
    }
    List<MasterKey> keys = Arrays.stream(parts.group(3).split(";")).map(MasterKey::parse).toList();
    return new Crypto(Integer.parseInt(parts.group(1)), suite, keys);
  }

  /** The attribute's value, for a description that travels over a secure channel. */
  public String valueWithKeys() {
    return text(true);
  }

  private String text(boolean withSecret) {
    return keys.stream()
        .map(key -> key.text(withSecret))
        .collect(Collectors.joining(";", tag + " " + suite + " ", ""));
  }

  /** The attribute's value, with dots in place of each key. */
  @Override
  public String toString() {
    return text(false);
  }
}
