package dev.rtpgen.rtp.srtp;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.rtpgen.rtp.srtp.SrtpTest.REPORT;
import static dev.rtpgen.rtp.srtp.SrtpTest.payload;
import static dev.rtpgen.rtp.srtp.SrtpTest.protect;
import static dev.rtpgen.rtp.srtp.SrtpTest.rtp;

import dev.rtpgen.core.sdp.Connection;
import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.SdpBuilder;
import dev.rtpgen.core.sdp.attribute.Crypto;
import dev.rtpgen.core.sdp.attribute.CryptoSuite;
import dev.rtpgen.core.sdp.attribute.MasterKey;
import dev.rtpgen.rtp.RtcpCompound;
import dev.rtpgen.rtp.RtpPacket;
import dev.rtpgen.rtp.SenderReport;
import dev.rtpgen.testing.Needs;
import dev.rtpgen.testing.Run;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.BindException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Packets cross to and from two other implementations, on loopback, over a sequence wrap. */
class SrtpPeersTest {
  private static final int FIRST = 65_500;
  private static final int COUNT = 80;
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  @TempDir Path folder;
  private DatagramSocket socket;
  private Process peer;

  @BeforeEach
  void open() throws IOException {
    socket = new DatagramSocket(0, LOOPBACK);
    socket.setSoTimeout(20_000);
  }

  @AfterEach
  void close() throws InterruptedException {
    socket.close();
    if (peer != null) {
      peer.destroyForcibly().waitFor();
    }
  }

  /** The positions that arrive: every seventh is lost, and one comes after the next two. */
  private static List<Integer> arrivals(int lateIndex) {
    List<Integer> order =
        new ArrayList<>(IntStream.range(0, COUNT).filter(i -> i % 7 != 6).boxed().toList());
    Collections.swap(order, order.indexOf(lateIndex - FIRST), order.indexOf(lateIndex + 2 - FIRST));
    return order;
  }

  @ParameterizedTest
  @CsvSource({
    "AES_CM_128_HMAC_SHA1_80, aes-128-icm, hmac-sha1-80, hmac-sha1-80, 0000042a",
    "AES_CM_128_HMAC_SHA1_32, aes-128-icm, hmac-sha1-32, hmac-sha1-80, ''",
    "AEAD_AES_128_GCM, aes-128-gcm, null, null, 01",
    "AEAD_AES_256_GCM, aes-256-gcm, null, null, ''"
  })
  void libsrtpBothWays(CryptoSuite suite, String cipher, String auth, String rtcpAuth, String mki)
      throws Exception {
    byte[] secret = Crypto.generate(1, suite).keys().get(0).keyAndSalt();
    Crypto crypto =
        new Crypto(1, suite, List.of(new MasterKey(secret, 1 << 20, HexFormat.of().parseHex(mki))));
    String key = HexFormat.of().formatHex(secret);
    String caps =
        ("ssrc=(uint)7,srtp-key=(buffer)%s,srtp-cipher=%s,srtp-auth=(string)%s,srtcp-cipher=%2$s,"
                + "srtcp-auth=(string)%s%s")
            .formatted(key, cipher, auth, rtcpAuth, mki.isEmpty() ? "" : ",mki=(buffer)" + mki)
            .replace("(string)null", "(string)\\\"null\\\"");
    int port = freePorts(4);
    String branch =
        " udpsrc address=127.0.0.1 port=%s caps=%s ! %s %s ! udpsink host=127.0.0.1"
            + " bind-address=127.0.0.1 sync=false async=false port="
            + socket.getLocalPort();
    start(
        "gst-launch-1.0",
        "srtpdec name=d srtpenc name=e key=%s rtp-cipher=%s rtp-auth=%s rtcp-cipher=%2$s rtcp-auth=%s"
                .formatted(key, cipher, auth, rtcpAuth)
            + (mki.isEmpty() ? "" : " mki=" + mki)
            + branch.formatted(port, "application/x-srtp," + caps, "d.rtp_sink", "d.rtp_src")
            + branch.formatted(port + 1, "application/x-srtcp," + caps, "d.rtcp_sink", "d.rtcp_src")
            + branch.formatted(port + 2, "application/x-rtp", "e.rtp_sink_0", "e.rtp_src_0")
            + branch.formatted(port + 3, "application/x-rtcp", "e.rtcp_sink_0", "e.rtcp_src_0"),
        "PLAYING");

    SrtpSender sender = new SrtpSender(crypto);
    List<byte[]> ours = new ArrayList<>();
    List<byte[]> theirs = new ArrayList<>();
    for (int i = 0; i < COUNT; i++) {
      ours.add(protect(sender, rtp(7, FIRST + i)));
      theirs.add(exchange(rtp(7, FIRST + i), port + 2));
    }
    SrtpReceiver receiver = new SrtpReceiver(crypto);
    for (int i : arrivals(65_535)) {
      assertThat(ours.get(i)).isEqualTo(theirs.get(i));
      assertThat(exchange(ours.get(i), port)).isEqualTo(rtp(7, FIRST + i));
      assertThat(unprotect(receiver, theirs.get(i), false)).isEqualTo(rtp(7, FIRST + i));
    }
    for (int i = 0; i < 3; i++) {
      assertThat(exchange(protect(sender, REPORT), port + 1)).isEqualTo(REPORT);
      assertThat(unprotect(receiver, exchange(REPORT, port + 3), true)).isEqualTo(REPORT);
    }
  }

  /** ffmpeg has no AES-GCM, and gives RTCP its 80-bit tag only under DTLS's name for the suite. */
  @ParameterizedTest
  @CsvSource({
    "AES_CM_128_HMAC_SHA1_80, AES_CM_128_HMAC_SHA1_80",
    "AES_CM_128_HMAC_SHA1_32, SRTP_AES128_CM_HMAC_SHA1_32"
  })
  void fromFfmpeg(CryptoSuite suite, String name) throws Exception {
    Crypto crypto = Crypto.generate(1, suite);
    Path sound = Files.write(folder.resolve("in.ul"), payloads(IntStream.range(0, COUNT)));
    String arguments =
        ("-f mulaw -ar 8000 -i %s -c copy -f rtp -packetsize 32 -seq %s -srtp_out_suite %s"
                + " -srtp_out_params %s srtp://127.0.0.1:%s?rtcpport=%5$s&localaddr=127.0.0.1")
            .formatted(
                sound,
                FIRST,
                name,
                Base64.getEncoder().encodeToString(crypto.keys().get(0).keyAndSalt()),
                socket.getLocalPort());
    Run.peer("ffmpeg", arguments.split(" "));

    SrtpReceiver receiver = new SrtpReceiver(crypto);
    assertThat(RtcpCompound.decode(unprotect(receiver, receive(), true)).packets().get(0))
        .isInstanceOf(SenderReport.class);
    List<byte[]> packets = new ArrayList<>();
    while (packets.size() < COUNT) {
      packets.add(receive());
    }
    for (int i : arrivals(65_535)) {
      RtpPacket packet = RtpPacket.decode(unprotect(receiver, packets.get(i), false));
      assertThat(packet.sequenceNumber()).isEqualTo((FIRST + i) & 0xffff);
      assertThat(packet.payload().toByteArray()).isEqualTo(payload(FIRST + i));
    }
  }

  @ParameterizedTest
  @CsvSource({"AES_CM_128_HMAC_SHA1_80, true", "AES_CM_128_HMAC_SHA1_32, false"})
  void toFfmpeg(CryptoSuite suite, boolean readsRtcp) throws Exception {
    Crypto crypto = Crypto.generate(1, suite);
    int port = freePorts(2);
    MediaFormat pcmu = MediaFormat.of("audio", 0, "PCMU", 8000, 0, "");
    Path sdp = folder.resolve("in.sdp");
    Files.writeString(
        sdp,
        SdpBuilder.session("-", 1, Connection.of("127.0.0.1"))
            .secureMedia(port, List.of(pcmu), List.of(crypto))
            .build()
            .toString());
    Path out = folder.resolve("out.ul");
    start(
        "ffmpeg",
        "-nostdin -v debug -protocol_whitelist file,udp,rtp -localaddr 127.0.0.1 -listen_timeout 60"
            + " -probesize 32 -analyzeduration 0 -i %s -c copy -flush_packets 1 -f mulaw %s"
                .formatted(sdp, out),
        "Before avformat_find_stream_info");

    SrtpSender sender = new SrtpSender(crypto);
    List<byte[]> packets =
        IntStream.range(0, COUNT).mapToObj(i -> protect(sender, rtp(7, FIRST + i))).toList();
    // ffmpeg 5.1 finds the tag wrong on a late packet from before the wrap, which libsrtp accepts.
    for (int i : arrivals(65_536)) {
      send(packets.get(i), port);
    }
    byte[] expected = payloads(arrivals(65_536).stream().mapToInt(i -> i).sorted());
    await(() -> out.toFile().length() >= expected.length);
    assertThat(Files.readAllBytes(out)).isEqualTo(expected);
    if (readsRtcp) {
      // ffmpeg stops at a BYE, which is in the encrypted part.
      send(protect(sender, HexFormat.of().parseHex("80c900010000000781cb000100000007")), port + 1);
      assertThat(peer.waitFor(20, TimeUnit.SECONDS)).isTrue();
    }
  }

  private static byte[] payloads(IntStream positions) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    positions.forEach(i -> all.writeBytes(payload(FIRST + i)));
    return all.toByteArray();
  }

  private static byte[] unprotect(SrtpReceiver receiver, byte[] packet, boolean isRtcp) {
    int length =
        isRtcp
            ? receiver.unprotectRtcp(packet, 0, packet.length)
            : receiver.unprotectRtp(packet, 0, packet.length);
    assertThat(receiver.lastDrop()).isEmpty();
    return Arrays.copyOf(packet, length);
  }

  private void start(String program, String arguments, String ready) throws Exception {
    List<String> command = new ArrayList<>(List.of(Needs.program(program).toString()));
    command.addAll(List.of(arguments.split(" ")));
    peer =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    await(() -> Files.readString(folder.resolve("log")).contains(ready));
  }

  private void await(Callable<Boolean> condition) throws Exception {
    for (int tries = 0; !condition.call(); tries++) {
      assertWithMessage(Files.readString(folder.resolve("log")))
          .that(peer.isAlive() && tries < 1500)
          .isTrue();
      Thread.sleep(20);
    }
  }

  /** The first of several free ports in a row. */
  private static int freePorts(int count) throws IOException {
    while (true) {
      try (DatagramSocket first = new DatagramSocket(0, LOOPBACK)) {
        for (int i = 1; i < count; i++) {
          new DatagramSocket(first.getLocalPort() + i, LOOPBACK).close();
        }
        return first.getLocalPort();
      } catch (BindException taken) {
        // Try another run of ports.
      }
    }
  }

  private byte[] exchange(byte[] packet, int port) throws IOException {
    send(packet, port);
    return receive();
  }

  private void send(byte[] packet, int port) throws IOException {
    socket.send(new DatagramPacket(packet, packet.length, LOOPBACK, port));
  }

  private byte[] receive() throws IOException {
    DatagramPacket datagram = new DatagramPacket(new byte[2048], 2048);
    socket.receive(datagram);
    return Arrays.copyOf(datagram.getData(), datagram.getLength());
  }
}
