package dev.rtpgen.analysis.signalling;

import dev.rtpgen.core.sdp.MediaDescription;
import dev.rtpgen.core.sdp.SessionDescription;
import java.util.List;
import java.util.Locale;

/**
 * A media section, and where it was found.
 *
 * @param frame that of the message; 0 for a file
 * @param size the characters of its whole description, which it keeps in memory
 */
public record MediaSection(
    SessionDescription session, MediaDescription media, long frame, int size) {
  /** Whether its profile is one of SRTP's. */
  public boolean isEncrypted() {
    return media.protocol().toUpperCase(Locale.ROOT).contains("SAVP");
  }

  boolean has(int payloadType) {
    return media.format(payloadType).isPresent();
  }

  public static List<MediaSection> all(SessionDescription session, long frame, int size) {
    return session.media().stream()
        .filter(media -> !media.formats().isEmpty())
        .map(media -> new MediaSection(session, media, frame, size))
        .toList();
  }
}
