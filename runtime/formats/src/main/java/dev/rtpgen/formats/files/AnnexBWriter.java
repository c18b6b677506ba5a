package dev.rtpgen.formats.files;

import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.formats.files.internal.NalStartView;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Writes an H.264 or H.265 byte stream. A file begins with parameter sets: the latest that came in
 * the stream, or else those of the SDP.
 */
final class AnnexBWriter extends FrameWriter {
  private static final byte[] START_CODE = {0, 0, 0, 1};

  private final NalStartView start;
  private final int startBytes;

  /** By NAL unit type, which is also the order in which a decoder needs them. */
  private final Map<Long, List<byte[]>> parameterSets = new TreeMap<>();

  private final Set<Long> renewed = new HashSet<>();

  /** Whether a damaged frame brought sets that the file does not have yet. */
  private boolean salvaged;

  AnnexBWriter(Payload<?> payload) {
    boolean hevc = FileType.holding(payload) == FileType.H265;
    start = new NalStartView(hevc);
    startBytes = hevc ? 3 : 2;
    for (String name : List.of("parameter-sets", "vps", "sps", "pps")) {
      for (String text : MediaFiles.parameter(payload, "sprop-" + name).split(",", -1)) {
        try {
          byte[] nal = Base64.getDecoder().decode(text.strip());
          keep(ByteBuffer.wrap(nal), 0, nal.length);
        } catch (IllegalArgumentException garbled) {
          // Reading the SDP has warned of it.
        }
      }
    }
  }

  private void keep(ByteBuffer bytes, int offset, int length) {
    if (length >= startBytes && start.wrap(bytes, offset, startBytes).isParameterSet()) {
      List<byte[]> sets = parameterSets.computeIfAbsent(start.kind(), kind -> new ArrayList<>());
      if (renewed.add(start.kind())) {
        sets.clear();
      }
      byte[] nal = new byte[length];
      bytes.get(offset, nal);
      sets.add(nal);
    }
  }

  @Override
  void begin(ByteBuffer first) {
    // The frame is written once, and taken back, to learn which sets it brings itself.
    int mark = out.position();
    write(first, 0, true);
    out.position(mark);
    if (!renewed.containsAll(parameterSets.keySet())) {
      putParameterSets();
    }
  }

  private void putParameterSets() {
    for (byte[] nal : parameterSets.values().stream().flatMap(List::stream).toList()) {
      put(START_CODE);
      put(nal);
    }
  }

  @Override
  void salvage(ByteBuffer frame) {
    renewed.clear();
    for (int at = frame.position(); at < frame.limit(); at += Integer.BYTES + frame.getInt(at)) {
      keep(frame, at + Integer.BYTES, frame.getInt(at));
    }
    salvaged |= !renewed.isEmpty();
  }

  @Override
  void write(ByteBuffer frame, long time, boolean key) {
    if (salvaged) {
      salvaged = false;
      putParameterSets();
    }
    renewed.clear();
    for (int at = frame.position(); at < frame.limit(); at += Integer.BYTES + frame.getInt(at)) {
      keep(frame, at + Integer.BYTES, frame.getInt(at));
      put(START_CODE);
      put(frame, at + Integer.BYTES, frame.getInt(at));
    }
  }
}
