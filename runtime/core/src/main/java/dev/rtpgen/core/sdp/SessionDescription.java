package dev.rtpgen.core.sdp;

import dev.rtpgen.core.Severity;
import dev.rtpgen.core.sdp.internal.Line;
import dev.rtpgen.core.sdp.internal.LineSplitter;
import dev.rtpgen.core.spi.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An immutable session description. Reading is tolerant: a line that makes no sense is kept and
 * reported, and the others stay usable.
 */
public final class SessionDescription {
  /** The longest text that is read, in characters. */
  public static final int MAX_LENGTH = 256 * 1024;

  /** The most media sections that are read. */
  public static final int MAX_MEDIA = 1024;

  /** No encoding takes more than four bytes for a character or for its mark. */
  private static final int MAX_BYTES = 4 * MAX_LENGTH + 4;

  private final Line[] lines;
  private final int count;
  private final Section session;
  private final List<MediaDescription> media = new ArrayList<>(2);
  private final List<SdpViolation> violations = new ArrayList<>();

  /** Made when first asked for, like {@link Section#sdpLines}. */
  private @Nullable List<SdpLine> sdpLines;

  private @Nullable List<MediaGroup> groups;

  private SessionDescription(Line[] lines, int count) {
    this.lines = lines;
    this.count = count;
    int start = nextMedia(0);
    session = new Section(lines, 0, start, violations);
    while (start < count) {
      if (media.size() == MAX_MEDIA) {
        throw new SdpException(
            "line " + lines[start].number + ": more than " + MAX_MEDIA + " media sections");
      }
      int end = nextMedia(start + 1);
      media.add(new MediaDescription(lines, start, end, this, violations));
      start = end;
    }
    if (media.isEmpty() && value('v').isEmpty()) {
      violations.clear();
      String message = "this is not SDP: it has neither a v= line nor an m= line";
      violations.add(new SdpViolation(Severity.ERROR, 1, "", message, "RFC 8866, section 5"));
    }
    if (violations.size() > 1) {
      violations.sort(Comparator.comparingInt(SdpViolation::line));
    }
  }

  private int nextMedia(int start) {
    while (start < count && lines[start].type != 'm') {
      start++;
    }
    return start;
  }

  /**
   * Reads a whole description, or media sections alone.
   *
   * @throws SdpException only beyond {@link #MAX_LENGTH} or {@link #MAX_MEDIA}
   */
  public static SessionDescription parse(String text) {
    if (text.length() > MAX_LENGTH) {
      throw tooLong();
    }
    LineSplitter split = new LineSplitter(text);
    return new SessionDescription(split.lines, split.count);
  }

  /** Like {@link #parse(String)}, for UTF-8, UTF-16 or Latin-1. */
  public static SessionDescription parse(byte[] bytes) {
    if (bytes.length > MAX_BYTES) {
      throw tooLong();
    }
    return parse(TextFiles.decode(bytes));
  }

  /** Like {@link #parse(byte[])}. An endless stream is refused, not read to its end. */
  public static SessionDescription read(InputStream in) throws IOException {
    return parse(in.readNBytes(MAX_BYTES + 1));
  }

  /** Like {@link #parse(byte[])}, for a file. */
  public static SessionDescription read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return read(in);
    }
  }

  static SdpException tooLong() {
    return new SdpException("too long for SDP: more than " + MAX_LENGTH + " characters");
  }

  /** Every line, those of the media sections too, in the order read. */
  public List<SdpLine> lines() {
    List<SdpLine> made = sdpLines;
    if (made == null) {
      List<SdpLine> list = new ArrayList<>(session.sdpLines());
      media.forEach(each -> list.addAll(each.lines()));
      made = Collections.unmodifiableList(list);
      sdpLines = made;
    }
    return made;
  }

  /** The value of the first line of a type, such as {@code 's'} for the session's name. */
  public Optional<String> value(char type) {
    return Arrays.stream(lines, 0, count)
        .filter(line -> line.type == type)
        .findFirst()
        .map(Line::value);
  }

  /** The values of the session-level attributes of a name; an empty one for a flag. */
  public List<String> attributes(String name) {
    return session.attributes(name);
  }

  /** The media sections, also those with errors. */
  public List<MediaDescription> media() {
    return Collections.unmodifiableList(media);
  }

  /** What breaks SDP's own syntax. {@link PayloadFormats#check} adds the formats' rules. */
  public List<SdpViolation> violations() {
    return Collections.unmodifiableList(violations);
  }

  List<MediaGroup> groups() {
    List<MediaGroup> made = groups;
    if (made == null) {
      made = MediaGroup.in(this);
      groups = made;
    }
    return made;
  }

  Section session() {
    return session;
  }

  /** The text, with every line ended by CRLF. */
  @Override
  public String toString() {
    return Section.text(lines());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SessionDescription && toString().equals(other.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }
}
