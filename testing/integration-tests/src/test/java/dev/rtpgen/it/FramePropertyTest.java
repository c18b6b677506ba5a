package dev.rtpgen.it;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.sun.management.ThreadMXBean;
import dev.rtpgen.core.Bytes;
import dev.rtpgen.core.frames.FrameDepacketizer;
import dev.rtpgen.core.frames.FramePacketizer;
import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.core.sdp.spi.FormatProvider;
import dev.rtpgen.core.sdp.spi.PayloadBody;
import dev.rtpgen.dsl.Compilation;
import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.interpret.sdp.InterpretedFormats;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.generator.GeneratedSource;
import dev.rtpgen.generator.JavaGenerator;
import dev.rtpgen.testing.Javac;
import dev.rtpgen.testing.Repository;
import java.lang.management.ManagementFactory;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Sends random frames through random payload limits, loss, duplication and reordering. {@code
 * -Drtpgen.seeds=N} runs more seeds.
 */
class FramePropertyTest {
  private static final int SEEDS = Integer.getInteger("rtpgen.seeds", 8);
  private static final int WINDOW = 6;

  private static URLClassLoader loader;
  private static PayloadFormats generated;
  private static PayloadFormats interpreted;

  private record Frame(
      long timestamp, Bytes bytes, boolean key, boolean whole, boolean mayBeWhole) {}

  private record Packet(int sequence, long timestamp, boolean marker, Bytes payload) {}

  @BeforeAll
  static void compile(@TempDir Path folder) throws Exception {
    List<SchemaSource> sources = new ArrayList<>();
    for (String name : List.of("frame-shapes.rtpdl", "frame-formats.rtpdl")) {
      String text = Repository.read("testing/integration-tests/src/test/resources/" + name);
      sources.add(new SchemaSource(name, text));
    }
    List<String> arguments =
        new ArrayList<>(
            List.of("-Xlint:all,-path", "-Werror", "-proc:none", "-d", folder.toString()));
    for (GeneratedSource source : JavaGenerator.generate(schema(sources), false).sources()) {
      Path file = folder.resolve(source.path());
      Files.createDirectories(file.getParent());
      arguments.add(Files.writeString(file, source.text()).toString());
    }
    Javac.compile(arguments);
    loader =
        new URLClassLoader(
            new URL[] {folder.toUri().toURL()}, FramePropertyTest.class.getClassLoader());
    generated = PayloadFormats.installed();
    for (String name : List.of("shapes.SdpFormats", "formats.SdpFormats")) {
      Object provider = loader.loadClass(name).getConstructor().newInstance();
      generated = generated.with((FormatProvider) provider);
    }
    FormatProvider own = new InterpretedFormats(schema(sources));
    sources.clear();

    Path catalogue =
        Repository.root().resolve("runtime/formats/src/main/resources/dev/rtpgen/formats");
    for (String name : "aac amr avp h264 h265 mpegts opus rawvideo vp8".split(" ", -1)) {
      try (Stream<Path> files = Files.list(catalogue.resolve(name))) {
        for (Path file : files.toList()) {
          sources.add(new SchemaSource(file.toString(), Files.readString(file)));
        }
      }
    }
    interpreted = PayloadFormats.none().with(new InterpretedFormats(schema(sources))).with(own);
  }

  @AfterAll
  static void release() throws Exception {
    loader.close();
  }

  private static Schema schema(List<SchemaSource> sources) {
    Compilation compilation = SchemaCompiler.compile(sources);
    assertThat(compilation.report()).isEmpty();
    return compilation.schema();
  }

  static List<RandomFrames> formats() {
    return RandomFrames.all();
  }

  @ParameterizedTest
  @MethodSource("formats")
  void bothBackEndsAgreeAndDeliverEveryUndamagedFrame(RandomFrames format) {
    Payload<?> fast = generated.payload(format.format());
    Payload<?> oracle = interpreted.payload(format.format());
    int lostFrames = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed * 7919L + format.toString().hashCode());
      int room = format.leastRoom() + random.nextInt(seed % 2 == 0 ? 100 : 1400);
      String where = format + ", seed " + seed + ", at most " + room + " bytes";
      List<Frame> frames = frames(format, fast, random);
      List<Packet> sent = send(fast, frames, room);
      assertWithMessage(where).that(send(oracle, frames, room)).isEqualTo(sent);
      assertWithMessage(where).that(receive(fast, sent)).isEqualTo(frames);

      List<Packet> arrived = network(sent, random);
      List<Frame> received = receive(fast, arrived);
      assertWithMessage(where).that(receive(oracle, arrived)).isEqualTo(received);
      List<Frame> undamaged = undamaged(frames, sent, arrived);
      lostFrames += frames.size() - undamaged.size();
      List<Frame> whole = received.stream().filter(Frame::whole).toList();
      if (fast.frames().orElseThrow().hasUnits() || format.toString().startsWith("x-marker")) {
        // Nothing in these packets proves that a frame after a gap has its beginning.
        assertWithMessage(where).that(undamaged).containsAtLeastElementsIn(whole);
        assertWithMessage(where)
            .that(received.stream().filter(Frame::mayBeWhole).map(Frame::bytes).toList())
            .containsAtLeastElementsIn(undamaged.stream().map(Frame::bytes).toList());
        assertWithMessage(where)
            .that(whole)
            .containsAtLeastElementsIn(afterNoGap(undamaged, sent, arrived));
      } else {
        assertWithMessage(where).that(whole).isEqualTo(undamaged);
      }
    }
    assertThat(lostFrames).isGreaterThan(0);
  }

  @ParameterizedTest
  @MethodSource("formats")
  void bothBackEndsAgreeOnGarbledPackets(RandomFrames format) {
    Payload<?> fast = generated.payload(format.format());
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed * 7919L + 1);
      List<Packet> garbled = new ArrayList<>();
      for (Packet packet : send(fast, frames(format, fast, random), format.leastRoom() + 150)) {
        byte[] bytes = packet.payload().toByteArray();
        // A garbled offset is spared: it claims megabytes, which are slow to compare.
        int at = random.nextInt(Math.min(8, bytes.length));
        bytes[at] ^=
            (byte)
                (format.toString().matches("x-(offset|jpeg).*") && at < 3
                    ? 0
                    : 1 << random.nextInt(16));
        int size = random.nextInt(8) == 0 ? random.nextInt(bytes.length) : bytes.length;
        garbled.add(
            new Packet(
                packet.sequence(),
                packet.timestamp(),
                packet.marker(),
                Bytes.of(Arrays.copyOf(bytes, size))));
      }
      assertWithMessage("%s, seed %s", format, seed)
          .that(receive(interpreted.payload(format.format()), garbled))
          .isEqualTo(receive(fast, garbled));
    }
  }

  @ParameterizedTest
  @MethodSource("formats")
  void nothingIsAllocatedOnceWarm(RandomFrames format) {
    // A count that overflows is an exception, and random reserved bits are warnings.
    if (format.toString().matches("(x-table|H264-SVC).*")) {
      return;
    }
    Payload<?> payload = generated.payload(format.format());
    ByteBuffer[] frames =
        frames(format, payload, new Random(1)).stream()
            .map(f -> ByteBuffer.wrap(f.bytes().toByteArray()))
            .toArray(ByteBuffer[]::new);
    FramePacketizer packetizer = payload.framePacketizer(format.leastRoom() + 100);
    FrameDepacketizer depacketizer = payload.frameDepacketizer(frame -> frame.data());
    ByteBuffer packet = ByteBuffer.allocateDirect(1500);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    for (int round = 0, sequence = 0, time = 0; round < 6; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (ByteBuffer frame : frames) {
        packetizer.add(frame, time += format.ticks());
        while (packetizer.next(packet.clear())) {
          depacketizer.accept(
              sequence++,
              packetizer.timestamp(),
              packetizer.marker(),
              packet,
              0,
              packet.position());
        }
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(depacketizer.wholeFrames()).isGreaterThan(5L * frames.length);
    assertThat(least).isEqualTo(0);
  }

  @Test
  void aLayoutAndItsRulesSeeTheMarkerBit() {
    ByteBuffer payload = ByteBuffer.wrap(new byte[] {0, 0, 0, 9});
    for (PayloadFormats formats : List.of(generated, interpreted)) {
      PayloadBody body =
          formats
              .payload(MediaFormat.of("video", 96, "x-offset", 90000, 0, ""))
              .newBody()
              .orElseThrow();
      assertThat(body.forMarker(false).validate(payload, 0, 4)).isEmpty();
      assertThat(body.forMarker(true).validate(payload, 0, 4).get(0).message())
          .isEqualTo("the check byte is 9");
    }
  }

  /** Timestamps wrap on the way, and now and then there is a pause. */
  private static List<Frame> frames(RandomFrames format, Payload<?> payload, Random random) {
    List<Frame> frames = new ArrayList<>();
    long time = -10L * format.ticks();
    for (int i = 0; i < 24; i++) {
      boolean key = i == 0 || (i > 1 && random.nextInt(6) == 0);
      Bytes bytes = Bytes.of(format.maker().apply(random, key));
      frames.add(
          new Frame(
              time & 0xffffffffL,
              bytes,
              key || !payload.frames().orElseThrow().hasKeyFrames(),
              true,
              true));
      time += (long) format.ticks() * (random.nextInt(8) == 0 ? 3 : 1);
    }
    return frames;
  }

  private static List<Packet> send(Payload<?> payload, List<Frame> frames, int room) {
    FramePacketizer packetizer = payload.framePacketizer(room);
    List<Packet> packets = new ArrayList<>();
    ByteBuffer target = ByteBuffer.allocate(room + 3);
    for (int i = 0; i <= frames.size(); i++) {
      if (i < frames.size()) {
        Frame frame = frames.get(i);
        packetizer.add(
            ByteBuffer.wrap(frame.bytes().toByteArray()), frame.timestamp(), frame.key());
      } else {
        packetizer.flush();
      }
      while (packetizer.next(target.position(3))) {
        Bytes bytes = Bytes.of(Arrays.copyOfRange(target.array(), 3, target.position()));
        packets.add(
            new Packet(
                (65520 + packets.size()) & 0xffff,
                packetizer.timestamp(),
                packetizer.marker(),
                bytes));
      }
    }
    return packets;
  }

  /** The first frame is spared: no sequence number shows a loss at the stream's start. */
  private static List<Packet> network(List<Packet> sent, Random random) {
    List<Packet> arrived = new ArrayList<>();
    List<Long> spared = sent.stream().map(Packet::timestamp).distinct().limit(1).toList();
    int oneIn = 4 + random.nextInt(sent.size() / 3 + 1);
    for (int from = 0; from < sent.size(); from += WINDOW) {
      List<Packet> batch = new ArrayList<>();
      for (Packet packet : sent.subList(from, Math.min(sent.size(), from + WINDOW))) {
        boolean lost = !spared.contains(packet.timestamp()) && random.nextInt(oneIn) == 0;
        batch.addAll(Collections.nCopies(lost ? 0 : random.nextInt(20) == 0 ? 2 : 1, packet));
      }
      Collections.shuffle(batch, random);
      arrived.addAll(batch);
    }
    return arrived;
  }

  /** A frame without a packet of its own timestamp travels with the frame before it. */
  private static List<Frame> undamaged(
      List<Frame> frames, List<Packet> sent, List<Packet> arrived) {
    Set<Packet> present = new HashSet<>(arrived);
    List<Frame> undamaged = new ArrayList<>();
    List<Packet> carriers = List.of();
    for (Frame frame : frames) {
      List<Packet> own = sent.stream().filter(p -> p.timestamp() == frame.timestamp()).toList();
      carriers = own.isEmpty() ? carriers : own;
      if (present.containsAll(carriers)) {
        undamaged.add(frame);
      }
    }
    return undamaged;
  }

  /** The frames whose first packet follows one that arrived. */
  private static List<Frame> afterNoGap(
      List<Frame> frames, List<Packet> sent, List<Packet> arrived) {
    List<Long> times = sent.stream().map(Packet::timestamp).toList();
    return frames.stream()
        .filter(f -> arrived.contains(sent.get(Math.max(0, times.indexOf(f.timestamp()) - 1))))
        .toList();
  }

  private static List<Frame> receive(Payload<?> payload, List<Packet> packets) {
    List<Frame> frames = new ArrayList<>();
    FrameDepacketizer depacketizer =
        payload
            .frameDepacketizer(
                f ->
                    frames.add(
                        new Frame(
                            f.timestamp(),
                            Bytes.of(f.toByteArray()),
                            f.isKey(),
                            f.isWhole(),
                            f.mayBeWhole())))
            .reorderWindow(WINDOW);
    for (Packet packet : packets) {
      int size = packet.payload().size();
      ByteBuffer bytes = ByteBuffer.allocate(size + 9).put(5, packet.payload().toByteArray());
      depacketizer.accept(packet.sequence(), packet.timestamp(), packet.marker(), bytes, 5, size);
    }
    depacketizer.flush();
    return frames;
  }
}
