package dev.rtpgen.core.sdp.attribute;

/** The SRTP transforms that are supported, by their names in {@code a=crypto}. */
public enum CryptoSuite {
  /** AES in counter mode with an 80-bit HMAC-SHA1 tag, which every peer has (RFC 3711). */
  AES_CM_128_HMAC_SHA1_80(16, 14),
  /** The same with a 32-bit tag on RTP. RTCP keeps the 80-bit tag. */
  AES_CM_128_HMAC_SHA1_32(16, 14),
  /** AES-GCM with a 128-bit key (RFC 7714). */
  AEAD_AES_128_GCM(16, 12),
  /** AES-GCM with a 256-bit key (RFC 7714). */
  AEAD_AES_256_GCM(32, 12);

  private final int keyBytes;
  private final int saltBytes;

  CryptoSuite(int keyBytes, int saltBytes) {
    this.keyBytes = keyBytes;
    this.saltBytes = saltBytes;
  }

  /** The length of a master key. */
  public int keyBytes() {
    return keyBytes;
  }

  /** The length of a master salt. */
  public int saltBytes() {
    return saltBytes;
  }
}
