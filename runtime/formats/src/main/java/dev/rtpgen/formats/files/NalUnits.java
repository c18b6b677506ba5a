package dev.rtpgen.formats.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.rtpgen.core.Bytes;
import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.formats.files.internal.H264SpsView;
import dev.rtpgen.formats.files.internal.H265SpsView;
import dev.rtpgen.formats.files.internal.NalStartView;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Cuts an Annex B byte stream of H.264 or H.265 into NAL units, and keeps its parameter sets. */
final class NalUnits {
  private static final int MOST_PARAMETER_SETS = 64;

  final boolean hevc;
  private final NalStartView start;
  private final Set<Bytes> parameterSets = new LinkedHashSet<>();
  private boolean sliceSeen;
  private byte[] unit = new byte[4096];

  NalUnits(boolean hevc) {
    this.hevc = hevc;
    start = new NalStartView(hevc);
  }

  /** The header of a unit, in a view that is reused. */
  NalStartView start(byte[] nal) {
    return start.wrap(Arrays.copyOf(nal, hevc ? 3 : 2));
  }

  /** The bytes up to the next start code, which is passed; null at the end. */
  byte @Nullable [] next(ByteInput in) throws IOException {
    int size = 0;
    int zeros = 0;
    for (int value = in.next(); value >= 0; value = in.next()) {
      if (value == 1 && zeros >= 2) {
        if (size > zeros) {
          break;
        }
        size = 0;
        zeros = 0;
        continue;
      }
      if (size == unit.length) {
        in.requireFrameSize(size + 1L);
        unit = Arrays.copyOf(unit, 2 * size);
      }
      unit[size++] = (byte) value;
      zeros = value == 0 ? zeros + 1 : 0;
    }
    if (size == zeros) {
      return null;
    }
    byte[] nal = Arrays.copyOf(unit, size - zeros);
    sliceSeen |= start(nal).isSlice();
    if (!sliceSeen && start.isParameterSet() && parameterSets.size() < MOST_PARAMETER_SETS) {
      parameterSets.add(Bytes.of(nal));
    }
    return nal;
  }

  /** Units as a packetizer takes them: each behind its length. */
  static ByteBuffer frame(List<byte[]> units) {
    ByteBuffer frame =
        ByteBuffer.allocate(units.stream().mapToInt(nal -> Integer.BYTES + nal.length).sum());
    units.forEach(nal -> frame.putInt(nal.length).put(nal));
    return frame.flip();
  }

  /** The start of a unit, without the bytes that keep start codes out of it. */
  static byte[] unescaped(byte[] nal, int most) {
    return new String(nal, 0, Math.min(nal.length, most), ISO_8859_1)
        .replace("\0\0\3", "\0\0")
        .getBytes(ISO_8859_1);
  }

  /** The format, with the parameter sets that came before the first slice. */
  MediaFormat format() {
    Map<String, String> parameters = new LinkedHashMap<>();
    if (!hevc) {
      parameters.put("packetization-mode", "1");
    }
    for (Bytes set : parameterSets) {
      byte[] nal = set.toByteArray();
      String kind = start(nal).isSps() ? "sps" : start.isPps() ? "pps" : "vps";
      if (start.isSps()) {
        profile(unescaped(nal, 4096), parameters);
      }
      parameters.merge(
          "sprop-" + (hevc ? kind : "parameter-sets"),
          Base64.getEncoder().encodeToString(nal),
          (earlier, next) -> earlier + "," + next);
    }
    StringJoiner fmtp = new StringJoiner("; ");
    parameters.forEach((name, value) -> fmtp.add(name + "=" + value));
    return FrameFileSource.described(
        "video", hevc ? "H265" : "H264", FrameFileSource.VIDEO_CLOCK, 0, fmtp.toString());
  }

  private void profile(byte[] sps, Map<String, String> parameters) {
    H264SpsView avc = new H264SpsView();
    H265SpsView high = new H265SpsView();
    if (!hevc && avc.tryWrap(sps, 0, sps.length)) {
      parameters.put("profile-level-id", HexFormat.of().toHexDigits(avc.profileLevel(), 6));
    } else if (hevc && high.tryWrap(sps, 0, sps.length)) {
      parameters.put("profile-id", Integer.toString(high.profile()));
      parameters.put("tier-flag", Integer.toString(high.tier()));
      parameters.put("level-id", Integer.toString(high.level()));
    }
  }
}
