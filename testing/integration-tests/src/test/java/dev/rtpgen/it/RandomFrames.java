package dev.rtpgen.it;

import dev.rtpgen.core.sdp.MediaFormat;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;

/**
 * A format, and random frames such as its encoders give.
 *
 * @param leastRoom the smallest payload limit at which every frame can be sent
 * @param maker makes a frame, or a key frame
 */
record RandomFrames(
    MediaFormat format, int leastRoom, int ticks, BiFunction<Random, Boolean, byte[]> maker) {
  private static final String AAC = "mode=AAC-hbr;sizelength=13;indexlength=3;indexdeltalength=3";

  static List<RandomFrames> all() {
    return List.of(
        video("H264", "packetization-mode=1", 8, (r, key) -> h264(r, key, 900)),
        video("H264", "packetization-mode=0", 204, (r, key) -> h264(r, key, 200)),
        video("H264-SVC", "packetization-mode=1", 8, RandomFrames::svc),
        video("H265", "", 8, RandomFrames::h265),
        video("VP8", "", 8, (r, key) -> starting(r, 900, r.nextInt(128) * 2 + (key ? 0 : 1))),
        video(
            "raw",
            "sampling=YCbCr-4:2:2;depth=10;width=22;height=9",
            13,
            (r, key) -> bytes(r, 55 * 9)),
        video(
            "raw",
            "sampling=YCbCr-4:2:0;depth=8;width=15;height=6",
            14,
            (r, key) -> bytes(r, 48 * 3)),
        video("raw", "sampling=RGB;depth=12;width=40;height=3", 17, (r, key) -> bytes(r, 180 * 3)),
        video("MP2T", "", 376, RandomFrames::transportPackets),
        audio("mpeg4-generic", 48000, AAC, 8, 1024, (r, key) -> starting(r, 400)),
        audio("opus", 48000, "", 201, 960, (r, key) -> starting(r, 200, 0xfc)),
        audio(
            "AMR",
            8000,
            "",
            33,
            160,
            (r, key) -> amr(r, 95, 103, 118, 134, 148, 159, 204, 244, 39)),
        audio("AMR", 8000, "octet-align=1", 33, 160, (r, key) -> amr(r, 95, 103, 118, 134)),
        audio(
            "AMR-WB",
            16000,
            "",
            62,
            320,
            (r, key) -> amr(r, 132, 177, 253, 285, 317, 365, 397, 461, 477, 40)),
        audio("AMR-WB", 16000, "octet-align=1", 62, 320, (r, key) -> amr(r, 132, 177, 253)),
        audio("G729", 8000, "", 10, 80, (r, key) -> bytes(r, r.nextInt(4) == 0 ? 2 : 10)),
        audio("CN", 8000, "", 11, 160, (r, key) -> starting(r, 10, r.nextInt(128))),
        new RandomFrames(
            MediaFormat.of("application", 96, "x-marker", 1000, 0, ""),
            4,
            40,
            (r, key) -> starting(r, 500)),
        video("x-offset", "", 8, (r, key) -> starting(r, 500)),
        video("JPEG", "", 20, (r, key) -> starting(r, 500, 1, 255, 2, 2, 0, 0, 2, 7, 7)),
        video("x-jpeg", "", 12, (r, key) -> starting(r, 500, 1, 50, 2, 2)),
        video("VP9", "", 4, (r, key) -> starting(r, 500)),
        video("AV1", "", 6, RandomFrames::av1),
        audio("ac3", 48000, "", 10, 1536, (r, key) -> ac3(r)),
        audio("MPA", 90000, "", 8, 2160, (r, key) -> mpa(r)),
        video("x-type", "", 8, (r, key) -> starting(r, 500)),
        audio("x-table", 8000, "", 33, 160, (r, key) -> starting(r, 30)));
  }

  private static RandomFrames video(
      String encoding, String fmtp, int room, BiFunction<Random, Boolean, byte[]> maker) {
    return new RandomFrames(
        MediaFormat.of("video", 96, encoding, 90000, 0, fmtp), room, 3000, maker);
  }

  private static RandomFrames audio(
      String encoding,
      int rate,
      String fmtp,
      int room,
      int ticks,
      BiFunction<Random, Boolean, byte[]> maker) {
    MediaFormat format = MediaFormat.of("audio", 96, encoding, rate, 0, fmtp);
    return new RandomFrames(format.withPtime(Duration.ofMillis(100), null), room, ticks, maker);
  }

  private static byte[] bytes(Random random, int size) {
    byte[] bytes = new byte[size];
    random.nextBytes(bytes);
    return bytes;
  }

  /** Given bytes, and then 1 to {@code most} random ones; as often few as many. */
  private static byte[] starting(Random random, int most, int... start) {
    byte[] bytes =
        bytes(random, start.length + 1 + random.nextInt(random.nextBoolean() ? most : 8));
    for (int i = 0; i < start.length; i++) {
      bytes[i] = (byte) start[i];
    }
    return bytes;
  }

  private static void unit(ByteArrayOutputStream frame, byte[] unit) {
    frame.writeBytes(ByteBuffer.allocate(4).putInt(unit.length).array());
    frame.writeBytes(unit);
  }

  private static byte[] h264(Random random, boolean key, int most) {
    ByteArrayOutputStream frame = new ByteArrayOutputStream();
    // Now and then a delimiter or an SEI, so that earlier frames tell nothing of how this one
    // starts.
    for (int type : new int[] {9, 6}) {
      if (random.nextInt(4) == 0) {
        unit(frame, starting(random, most, type));
      }
    }
    if (key) {
      unit(frame, starting(random, 20, 0x67));
      unit(frame, starting(random, 8, 0x68));
    }
    for (int i = 0, slices = 1 + random.nextInt(3); i < slices; i++) {
      unit(frame, starting(random, most, key ? 0x65 : 0x41, i == 0 ? 0x88 : 0x21));
    }
    return frame.toByteArray();
  }

  private static byte[] svc(Random random, boolean key) {
    ByteArrayOutputStream frame = new ByteArrayOutputStream();
    unit(frame, starting(random, 8, 0x6e, 0xc0, 0x80, 0x0f));
    unit(frame, starting(random, 500, key ? 0x65 : 0x41, 0x88));
    // The reserved bits of this header are random, and must arrive as they are.
    unit(frame, starting(random, 500, 0x54, random.nextInt(256), 0x12, random.nextInt(256)));
    return frame.toByteArray();
  }

  private static byte[] h265(Random random, boolean key) {
    ByteArrayOutputStream frame = new ByteArrayOutputStream();
    for (int type = 32; key && type <= 34; type++) {
      unit(frame, starting(random, 20, type << 1, 1));
    }
    for (int i = 0, slices = 1 + random.nextInt(3); i < slices; i++) {
      unit(
          frame,
          starting(random, 900, key ? 0x26 : 0x02, 1 + random.nextInt(3), i == 0 ? 0xaf : 0x2f));
    }
    return frame.toByteArray();
  }

  private static byte[] av1(Random random, boolean key) {
    ByteArrayOutputStream frame = new ByteArrayOutputStream();
    if (key) {
      unit(frame, starting(random, 12, 0x08));
    }
    for (int i = random.nextInt(3); i >= 0; i--) {
      unit(frame, starting(random, 900, 0x30));
    }
    return frame.toByteArray();
  }

  /** 32 or 40 kbit/s. */
  private static byte[] ac3(Random random) {
    int code = random.nextInt(4);
    ByteBuffer frame = ByteBuffer.wrap(bytes(random, code < 2 ? 128 : 160));
    return frame.putShort((short) 0x0b77).put(4, (byte) code).array();
  }

  /** Layer II at 48 kHz and 64 kbit/s. */
  private static byte[] mpa(Random random) {
    return ByteBuffer.wrap(bytes(random, 192)).putInt(0xfffd44c0).array();
  }

  private static byte[] transportPackets(Random random, boolean key) {
    ByteBuffer frame = ByteBuffer.wrap(bytes(random, key ? 188 : 376));
    for (int at = 0; at < frame.limit(); at += 188) {
      frame.putInt(at, 0x47010010);
    }
    return frame.array();
  }

  private static byte[] amr(Random random, int... bitsOfType) {
    int type = random.nextInt(bitsOfType.length + 1);
    int bits = type < bitsOfType.length ? bitsOfType[type] : 0;
    byte[] frame = bytes(random, 1 + (bits + 7) / 8);
    frame[frame.length - 1] &= (byte) (0xff << (-bits & 7));
    frame[0] = (byte) (((bits == 0 ? 15 : type) << 3) | (random.nextInt(2) << 2));
    return frame;
  }

  @Override
  public String toString() {
    return format.rtpmap() + " " + format.fmtp();
  }
}
