package dev.rtpgen.analysis;

import static dev.rtpgen.monitor.internal.ts.TsAnalyser.PACKET_SIZE;

import dev.rtpgen.analysis.stream.StreamContext;
import dev.rtpgen.analysis.stream.TransportStream;
import dev.rtpgen.dsl.diagnostic.Words;
import dev.rtpgen.formats.mpegts.TsHeaderView;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Reads a file of transport stream packets, and finds their boundaries again after damage. */
final class TsFileReader {
  /** ETSI TR 101 290 takes a stream to be in sync after five sync bytes. */
  private static final int PACKETS_FOR_SYNC = 5;

  private static final int LOOK_AHEAD = 32 * PACKET_SIZE;

  private final InputStream in;
  private final byte[] buffer = new byte[512 * PACKET_SIZE];
  private final TsHeaderView header = new TsHeaderView();
  private final List<String> errors = new ArrayList<>();
  private int at;
  private int end;
  private boolean ended;
  private long skipped;

  TsFileReader(InputStream in) {
    this.in = in;
  }

  /** Moves to the first packet, and answers whether the input begins like a transport stream. */
  boolean begin() {
    fill();
    for (int start = 0; start < LOOK_AHEAD && start + PACKET_SIZE <= end; start++) {
      boolean enough = start == 0 || start + PACKETS_FOR_SYNC * PACKET_SIZE <= end;
      if (enough && isInSync(start, PACKETS_FOR_SYNC)) {
        // Whole packets before it are damaged ones. Less is where a recording began.
        at = start % PACKET_SIZE;
        skipped = at;
        return true;
      }
    }
    return false;
  }

  Findings read(StreamContext context, CaptureAnalysis.Progress progress) {
    TransportStream stream = new TransportStream(null, 1, context);
    while (fill() >= PACKET_SIZE) {
      if (hasSyncByte(at) || keepsItsBoundaries()) {
        stream.acceptFromFile(buffer, at);
        at += PACKET_SIZE;
      } else {
        findBoundary(stream);
      }
      progress.update(stream.packets(), stream.bytes + skipped);
    }
    stream.endOfFile();
    List<String> warnings = new ArrayList<>();
    if (skipped > 0) {
      warnings.add(Words.count(skipped, "byte") + " between packets had to be skipped");
    }
    if (end > at) {
      warnings.add("the file ends " + Words.count(end - at, "byte") + " into a packet");
    }
    return new Findings(
        List.of(),
        List.of(stream),
        List.of(),
        stream.packets(),
        Map.of("MPEG-TS", stream.packets()),
        0,
        0,
        warnings,
        errors);
  }

  private boolean keepsItsBoundaries() {
    for (int next = at + PACKET_SIZE; next < at + LOOK_AHEAD / 2; next += PACKET_SIZE) {
      if (isInSync(next, 2)) {
        return true;
      }
    }
    return false;
  }

  /** Bytes were lost or added. A decoder would miss the sync byte twice before it searched. */
  private void findBoundary(TransportStream stream) {
    int missed = 0;
    for (int next = at; missed < 2 && next + PACKET_SIZE <= end; next += PACKET_SIZE) {
      if (!hasSyncByte(next)) {
        stream.acceptFromFile(buffer, next);
        missed++;
      }
    }
    while (fill() >= PACKET_SIZE && !isInSync(at, PACKETS_FOR_SYNC)) {
      at++;
      skipped++;
    }
    stream.analyser.interrupt();
  }

  /** Packets beyond the end of the file do not speak against it. */
  private boolean isInSync(int start, int packets) {
    for (int i = 0; i < packets && start + (i + 1) * PACKET_SIZE <= end; i++) {
      if (!hasSyncByte(start + i * PACKET_SIZE)) {
        return false;
      }
    }
    return true;
  }

  private boolean hasSyncByte(int start) {
    return header.wrap(buffer, start, PACKET_SIZE).inSync();
  }

  /** Gives the number of bytes in hand. A failure ends the file, and what came before it stands. */
  private int fill() {
    if (!ended && end - at < 2 * LOOK_AHEAD) {
      System.arraycopy(buffer, at, buffer, 0, end - at);
      end -= at;
      at = 0;
      try {
        while (!ended && end < 2 * LOOK_AHEAD) {
          int read = in.read(buffer, end, buffer.length - end);
          ended = read < 0;
          end += Math.max(0, read);
        }
      } catch (IOException e) {
        ended = true;
        errors.add(e.getMessage() + "; the report ends there");
      }
    }
    return end - at;
  }
}
