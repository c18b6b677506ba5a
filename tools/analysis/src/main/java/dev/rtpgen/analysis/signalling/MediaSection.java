package dev.rtpgen.analysis.signalling;

import dev.rtpgen.core.sdp.MediaDescription;
import dev.rtpgen.core.sdp.SessionDescription;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * A media section of an SDP, and where it was found.
 *
 * @param frame that of the message; 0 for a file
 * @param text its whole description; empty for a file
 */
public record MediaSection(
    SessionDescription session, MediaDescription media, long frame, String text) {
  public static List<MediaSection> all(SessionDescription session, long frame, String text) {
    return session.media().stream()
        .filter(media -> !media.formats().isEmpty())
        .map(media -> new MediaSection(session, media, frame, text))
        .toList();
  }

  /** This section, and then those that share its port by BUNDLE (RFC 9143) or by number. */
  Stream<MediaSection> withBundle() {
    Stream<MediaDescription> samePort =
        session.media().stream().filter(other -> other.port() == media.port() && other.port() != 0);
    return Stream.concat(
        Stream.of(this),
        Stream.concat(media.bundle().stream(), samePort)
            .map(other -> new MediaSection(session, other, frame, text)));
  }

  boolean has(int payloadType) {
    return media.format(payloadType).isPresent();
  }

  boolean hasSecureProfile() {
    return media.protocol().toUpperCase(Locale.ROOT).contains("SAVP");
  }

  boolean offersKeys() {
    return withBundle().anyMatch(each -> !each.media.attributes("crypto").isEmpty());
  }

  public int size() {
    return text.length();
  }
}
