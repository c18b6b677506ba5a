package dev.rtpgen.benchmarks;

import dev.rtpgen.core.sdp.attribute.Crypto;
import dev.rtpgen.core.sdp.attribute.CryptoSuite;
import dev.rtpgen.rtp.srtp.SrtpReceiver;
import dev.rtpgen.rtp.srtp.SrtpSender;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Protects a packet and unprotects it again; a replay window lets no packet be unprotected twice.
 * The peer makes only the JDK's cipher calls: it parses no header and keeps no window.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@SuppressWarnings("NullAway.Init") // JMH calls the setup first.
public class SrtpBenchmark {
  private static final int HEADER = 12;
  private static final int HMAC_TAG = 10;

  /** The cipher and the payload's size. */
  @Param({"cm192", "cm1200", "gcm192", "gcm1200"})
  public String variant;

  private final byte[] packet = new byte[1500];
  private final ByteBuffer header = ByteBuffer.wrap(packet).put((byte) 0x80);
  private final SecretKeySpec key = new SecretKeySpec(new byte[16], "AES");
  private final byte[] rollovers = new byte[4];
  private final byte[] digest = new byte[20];
  private SrtpSender sender;
  private SrtpReceiver receiver;
  private Cipher encrypting;
  private Cipher decrypting;
  private Mac mac;
  private ByteBuffer iv;
  private boolean gcm;
  private int size;
  private long index;

  @Setup
  public void checkResults() throws GeneralSecurityException {
    gcm = variant.startsWith("gcm");
    size = Integer.parseInt(variant.replaceAll("\\D", ""));
    Crypto crypto =
        Crypto.generate(
            1, gcm ? CryptoSuite.AEAD_AES_128_GCM : CryptoSuite.AES_CM_128_HMAC_SHA1_80);
    sender = new SrtpSender(crypto);
    receiver = new SrtpReceiver(crypto);
    encrypting = Cipher.getInstance(gcm ? "AES/GCM/NoPadding" : "AES/CTR/NoPadding");
    decrypting = Cipher.getInstance(encrypting.getAlgorithm());
    mac = Mac.getInstance("HmacSHA1");
    mac.init(new SecretKeySpec(digest, "HmacSHA1"));
    iv = ByteBuffer.allocate(gcm ? 12 : 16);
    if (library() != HEADER + size || bareCalls() != HEADER + size || header.getLong(HEADER) != 0) {
      throw new IllegalStateException("a contestant did not get its packet back");
    }
  }

  @Benchmark
  public int library() {
    header.putShort(2, (short) index++);
    return receiver.unprotectRtp(packet, 0, sender.protectRtp(packet, 0, HEADER + size));
  }

  @Benchmark
  public int bareCalls() throws GeneralSecurityException {
    iv.putLong(4, index++);
    if (gcm) {
      return HEADER
          + gcm(decrypting, Cipher.DECRYPT_MODE, gcm(encrypting, Cipher.ENCRYPT_MODE, size));
    }
    int end = HEADER + counterMode(encrypting);
    authenticate();
    System.arraycopy(digest, 0, packet, end, HMAC_TAG);
    authenticate();
    byte[] tag = Arrays.copyOfRange(packet, end, end + HMAC_TAG);
    return MessageDigest.isEqual(Arrays.copyOf(digest, HMAC_TAG), tag)
        ? HEADER + counterMode(decrypting)
        : -1;
  }

  private int gcm(Cipher cipher, int mode, int length) throws GeneralSecurityException {
    cipher.init(mode, key, new GCMParameterSpec(128, iv.array()));
    cipher.updateAAD(packet, 0, HEADER);
    return cipher.doFinal(packet, HEADER, length, packet, HEADER);
  }

  private int counterMode(Cipher cipher) throws GeneralSecurityException {
    cipher.init(Cipher.ENCRYPT_MODE, key, new IvParameterSpec(iv.array()));
    return cipher.doFinal(packet, HEADER, size, packet, HEADER);
  }

  private void authenticate() throws GeneralSecurityException {
    mac.update(packet, 0, HEADER + size);
    mac.update(rollovers);
    mac.doFinal(digest, 0);
  }
}
