package dev.rtpgen.cli.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rtpgen.cli.Cli;
import dev.rtpgen.rtp.io.Sinks;
import dev.rtpgen.rtp.io.Sources;
import dev.rtpgen.rtp.session.Codecs;
import dev.rtpgen.rtp.session.Counter;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.RtpSession;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Calls baresip with just enough SIP, in the folder that {@link BaresipTest} has prepared. */
public final class BaresipCall {
  private static final String OFFER =
      """
      v=0
      o=- 1 1 IN IP4 127.0.0.1
      s=-
      c=IN IP4 127.0.0.1
      t=0 0
      m=audio 26100 RTP/AVP 96
      a=rtpmap:96 aptx/48000/2
      a=fmtp:96 variant=standard; bitresolution=16
      a=ptime:4
      """;

  private BaresipCall() {}

  public static void main(String[] arguments) throws Exception {
    Path folder = Path.of(arguments[0]).toAbsolutePath();
    try (Child baresip =
            new Child(
                folder, Map.of(), List.of("baresip", "-4", "-f", folder.toString(), "-t", "60"));
        DatagramSocket sip =
            new DatagramSocket(new InetSocketAddress(InetAddress.getLoopbackAddress(), 25080))) {
      baresip.await(() -> baresip.out().contains("baresip is ready"));
      sip.setSoTimeout(30_000);
      String answer = arguments.length > 1 ? link(folder, sip) : plain(baresip, sip);
      request(sip, "BYE", 2, contact(answer), header(answer, "To"), "");
      success(sip, "BYE");
      baresip.process.destroy();
      baresip.process.waitFor();
    }
  }

  private static String plain(Child baresip, DatagramSocket sip) throws Exception {
    // baresip sends from the moment that it answers, so the receiver must be there before.
    MediaStream ours = MediaStream.parse(OFFER);
    try (RtpSession in =
        RtpSession.builder().receive(ours, Sinks.file(Path.of("received.aptx"))).open()) {
      String answer = invite(sip, OFFER);
      MediaStream theirs = MediaStream.parse(answer.substring(answer.indexOf("\r\n\r\n")));
      try (RtpSession out =
          RtpSession.builder()
              .send(theirs, Codecs.encode(theirs, Sources.wav(Path.of("ours.wav"))))
              .open()) {
        out.await();
        baresip.await(() -> in.statistics().count(Counter.BYTES_RECEIVED) >= 48_000);
      }
      return answer;
    }
  }

  /** The command makes the offer, and holds the call with baresip's answer as the remote SDP. */
  private static String link(Path folder, DatagramSocket sip) throws IOException {
    String offer = rtpgen("link --bind 127.0.0.1:26100 --srtp --dry-run " + Tones.APTX).out();
    String answer = invite(sip, offer.replace("\r", ""));
    Files.writeString(folder.resolve("local.sdp"), offer);
    Files.writeString(
        folder.resolve("remote.sdp"), answer.substring(answer.indexOf("\r\n\r\n") + 4));
    Cli call =
        rtpgen(
            "link --local local.sdp --remote remote.sdp --in ours.wav --out heard.wav --pcap call.pcap --verbose --json");
    Files.writeString(folder.resolve("printed"), call.toString());
    return answer;
  }

  private static Cli rtpgen(String words) {
    return Cli.run((Object[]) words.split(" "));
  }

  private static String invite(DatagramSocket sip, String offer) throws IOException {
    request(sip, "INVITE", 1, "sip:b@127.0.0.1:25070", "<sip:b@127.0.0.1:25070>", offer);
    String answer = success(sip, "INVITE");
    request(sip, "ACK", 1, contact(answer), header(answer, "To"), "");
    return answer;
  }

  private static String contact(String answer) {
    return header(answer, "Contact").replaceAll(".*<|>.*", "");
  }

  private static void request(
      DatagramSocket sip, String method, int number, String uri, String to, String body)
      throws IOException {
    String sdp = body.replace("\n", "\r\n");
    String head =
        String.join(
            "\r\n",
            method + " " + uri + " SIP/2.0",
            "Via: SIP/2.0/UDP 127.0.0.1:25080;branch=z9hG4bK" + method,
            "Max-Forwards: 70",
            "From: <sip:a@127.0.0.1:25080>;tag=a",
            "To: " + to,
            "Call-ID: call",
            "CSeq: " + number + " " + method,
            "Contact: <sip:a@127.0.0.1:25080>",
            "Content-Type: application/sdp",
            "Content-Length: " + sdp.length());
    byte[] bytes = (head + "\r\n\r\n" + sdp).getBytes(UTF_8);
    sip.send(
        new DatagramPacket(
            bytes, bytes.length, new InetSocketAddress(InetAddress.getLoopbackAddress(), 25070)));
  }

  private static String success(DatagramSocket sip, String method) throws IOException {
    while (true) {
      DatagramPacket packet = new DatagramPacket(new byte[4096], 4096);
      sip.receive(packet);
      String response = new String(packet.getData(), 0, packet.getLength(), UTF_8);
      if (response.matches("(?s)SIP/2.0 [3-6].*")) {
        throw new IOException(response);
      }
      if (response.startsWith("SIP/2.0 200") && header(response, "CSeq").endsWith(method)) {
        return response;
      }
    }
  }

  private static String header(String message, String name) {
    return message
        .lines()
        .filter(line -> line.startsWith(name + ": "))
        .findFirst()
        .orElseThrow()
        .substring(name.length() + 2);
  }
}
