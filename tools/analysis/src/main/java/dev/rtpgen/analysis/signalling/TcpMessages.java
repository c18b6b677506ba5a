package dev.rtpgen.analysis.signalling;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.rtpgen.capture.CapturedPacket;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Puts one direction of a TCP connection back together, and cuts it into messages. */
final class TcpMessages {
  private static final int MAX_PENDING = 64 * 1024;
  private static final int MAX_EARLY_SEGMENTS = 8;

  /** Enough to tell whether a message starts here. */
  private static final int START_BYTES = 32;

  private final StringBuilder pending = new StringBuilder();
  private final Map<Integer, String> early = new HashMap<>();
  private int next;

  TcpMessages(long sequence) {
    next = (int) sequence;
  }

  /** Whether it holds the start of a message. */
  boolean isWaiting() {
    return !pending.isEmpty();
  }

  /** Takes a segment, which may be repeated or early, and gives the messages that it completes. */
  List<TextMessage> add(CapturedPacket packet, boolean startsMessage) {
    int sequence = (int) packet.tcpSequence();
    String text =
        new String(packet.buffer(), packet.payloadOffset(), packet.payloadSize(), ISO_8859_1);
    int ahead = sequence - next;
    if (startsMessage && (ahead > 0 || ahead < -MAX_PENDING)) {
      // What came between was not captured, or was not signalling, or the connection is a new one.
      forget();
      next = sequence;
    } else if (ahead > 0) {
      if (early.size() < MAX_EARLY_SEGMENTS && ahead + (long) text.length() < MAX_PENDING) {
        early.put(sequence, text);
      }
      return List.of();
    }
    append(sequence, text);
    for (String held = early.remove(next); held != null; held = early.remove(next)) {
      append(next, held);
    }
    return takeMessages();
  }

  private void append(int sequence, String text) {
    long known = -(long) (sequence - next);
    if (known < text.length()) {
      pending.append(text, (int) known, text.length());
      next = sequence + text.length();
    }
  }

  private List<TextMessage> takeMessages() {
    List<TextMessage> messages = new ArrayList<>();
    String rest = pending.toString().stripLeading();
    for (TextMessage message;
        starts(rest) && (message = TextMessage.parse(rest, false)) != null; ) {
      messages.add(message);
      rest = rest.substring(message.size()).stripLeading();
    }
    pending.setLength(0);
    if (rest.length() <= MAX_PENDING && (starts(rest) || rest.length() < START_BYTES)) {
      pending.append(rest);
    }
    if (pending.isEmpty()) {
      forget();
    }
    return messages;
  }

  private static boolean starts(String text) {
    byte[] start = text.substring(0, Math.min(text.length(), START_BYTES)).getBytes(ISO_8859_1);
    return TextMessage.startsAt(start, 0, start.length);
  }

  private void forget() {
    pending.setLength(0);
    pending.trimToSize();
    early.clear();
  }
}
