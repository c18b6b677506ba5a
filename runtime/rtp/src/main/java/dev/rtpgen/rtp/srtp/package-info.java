/**
 * SRTP and SRTCP (RFC 3711 and RFC 7714) on byte arrays, with the JDK's ciphers. {@link SrtpSender}
 * protects packets with the keys of one {@code a=crypto} line, and {@link SrtpReceiver} checks and
 * decrypts them. Neither opens a socket or starts a thread.
 */
@NullMarked
package dev.rtpgen.rtp.srtp;

import org.jspecify.annotations.NullMarked;
