package dev.rtpgen.rtp.srtp;

import dev.rtpgen.core.sdp.attribute.CryptoSuite;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** Encrypts and authenticates with the session keys of one master key, for RTP or for RTCP. */
abstract class Transform {
  static final int GCM_TAG_BYTES = 16;
  private static final int AES_BLOCK_BYTES = 16;
  private static final int HMAC_BYTES = 20;
  private static final String COUNTER_MODE = "AES/CTR/NoPadding";

  final Cipher cipher;
  final SecretKeySpec key;
  private final ByteBuffer salt;
  private final ByteBuffer iv;

  private Transform(String algorithm, byte[] key, byte[] salt, int ivBytes)
      throws GeneralSecurityException {
    this.cipher = Cipher.getInstance(algorithm);
    this.key = new SecretKeySpec(key, "AES");
    this.salt = ByteBuffer.wrap(salt);
    this.iv = ByteBuffer.wrap(Arrays.copyOf(salt, ivBytes));
  }

  static boolean isGcm(CryptoSuite suite) {
    return suite == CryptoSuite.AEAD_AES_128_GCM || suite == CryptoSuite.AEAD_AES_256_GCM;
  }

  static Transform of(CryptoSuite suite, byte[] master, boolean isRtcp)
      throws GeneralSecurityException {
    // Labels 0, 1 and 2 give RTP's cipher key, HMAC key and salt; 3, 4 and 5 give RTCP's.
    int label = isRtcp ? 3 : 0;
    byte[] key = derive(suite, master, label, suite.keyBytes());
    byte[] salt = derive(suite, master, label + 2, suite.saltBytes());
    return isGcm(suite)
        ? new Gcm(key, salt)
        : new CounterMode(key, salt, derive(suite, master, label + 1, HMAC_BYTES));
  }

  /** The key derivation of RFC 3711, section 4.3, at a derivation rate of zero. */
  static byte[] derive(CryptoSuite suite, byte[] master, int label, int length)
      throws GeneralSecurityException {
    int saltStart = suite.keyBytes();
    byte[] iv = Arrays.copyOfRange(master, saltStart, saltStart + AES_BLOCK_BYTES);
    iv[7] ^= (byte) label;
    Cipher cipher = Cipher.getInstance(COUNTER_MODE);
    cipher.init(
        Cipher.ENCRYPT_MODE,
        new SecretKeySpec(master, 0, saltStart, "AES"),
        new IvParameterSpec(iv));
    return cipher.doFinal(new byte[length]);
  }

  /** In both modes, the SSRC and the 48-bit index are XORed into the salt's last ten bytes. */
  final byte[] iv(Packet packet) {
    int at = salt.capacity() - 10;
    iv.putShort(at, (short) (salt.getShort(at) ^ (packet.ssrc >>> 16)));
    iv.putLong(at + 2, salt.getLong(at + 2) ^ ((packet.ssrc << 48) | packet.index));
    return iv.array();
  }

  /** Encrypts the body in place, and sets the packet's end and tag. */
  abstract void seal(Packet packet) throws GeneralSecurityException;

  /** Decrypts the body in place if the packet is authentic, and otherwise changes nothing. */
  abstract boolean open(Packet packet) throws GeneralSecurityException;

  /** AES in counter mode, with HMAC-SHA1 (RFC 3711, sections 4.1.1 and 4.2). */
  static final class CounterMode extends Transform {
    private final Mac mac = Mac.getInstance("HmacSHA1");
    private final byte[] digest = new byte[HMAC_BYTES];

    CounterMode(byte[] key, byte[] salt, byte[] hmacKey) throws GeneralSecurityException {
      super(COUNTER_MODE, key, salt, AES_BLOCK_BYTES);
      mac.init(new SecretKeySpec(hmacKey, "HmacSHA1"));
    }

    @Override
    void seal(Packet packet) throws GeneralSecurityException {
      applyKeystream(packet);
      authenticate(packet);
      System.arraycopy(digest, 0, packet.tag, 0, packet.tag.length);
    }

    @Override
    boolean open(Packet packet) throws GeneralSecurityException {
      authenticate(packet);
      // Unlike Arrays.equals, this takes the same time wherever the tags differ.
      boolean authentic =
          MessageDigest.isEqual(Arrays.copyOf(digest, packet.tag.length), packet.tag);
      if (authentic) {
        applyKeystream(packet);
      }
      return authentic;
    }

    private void applyKeystream(Packet packet) throws GeneralSecurityException {
      cipher.init(Cipher.ENCRYPT_MODE, key, new IvParameterSpec(iv(packet)));
      cipher.doFinal(
          packet.bytes, packet.body, packet.end - packet.body, packet.bytes, packet.body);
    }

    private void authenticate(Packet packet) throws GeneralSecurityException {
      mac.update(packet.bytes, packet.start, packet.end - packet.start);
      mac.update(packet.counter);
      mac.doFinal(digest, 0);
    }
  }

  /** AES-GCM (RFC 7714, sections 8 and 9). */
  static final class Gcm extends Transform {
    /** A provider may overwrite its output before it finds the tag wrong. */
    private byte[] plaintext = {};

    Gcm(byte[] key, byte[] salt) throws GeneralSecurityException {
      super("AES/GCM/NoPadding", key, salt, salt.length);
    }

    @Override
    void seal(Packet packet) throws GeneralSecurityException {
      begin(Cipher.ENCRYPT_MODE, packet);
      int size = packet.end - packet.body;
      packet.end =
          packet.body + cipher.doFinal(packet.bytes, packet.body, size, packet.bytes, packet.body);
    }

    @Override
    boolean open(Packet packet) throws GeneralSecurityException {
      int size = packet.end - packet.body;
      if (plaintext.length < size) {
        plaintext = new byte[size];
      }
      begin(Cipher.DECRYPT_MODE, packet);
      try {
        size = cipher.doFinal(packet.bytes, packet.body, size, plaintext, 0);
      } catch (AEADBadTagException forged) {
        return false;
      }
      System.arraycopy(plaintext, 0, packet.bytes, packet.body, size);
      packet.end = packet.body + size;
      return true;
    }

    private void begin(int mode, Packet packet) throws GeneralSecurityException {
      cipher.init(mode, key, new GCMParameterSpec(GCM_TAG_BYTES * Byte.SIZE, iv(packet)));
      cipher.updateAAD(packet.bytes, packet.start, packet.body - packet.start);
      if (packet.isRtcp) {
        cipher.updateAAD(packet.counter);
      }
    }
  }
}
