package dev.rtpgen.benchmarks.peers;

import dev.rtpgen.core.sdp.MediaDescription;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.core.sdp.SessionDescription;
import dev.rtpgen.formats.aptx.Aptx;
import gov.nist.javax.sdp.parser.SDPAnnounceParser;
import java.text.ParseException;
import java.util.concurrent.TimeUnit;
import javax.sdp.SdpException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * An apt-X offer of 11 lines. rtpgen types and checks the fmtp line; jain-sip leaves it as text.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(SdpBenchmark.OFFERS)
public class SdpBenchmark {
  static final int OFFERS = 64;
  private static final String FMTP =
      "98 variant=enhanced; bitresolution=24; stereo-channel-pairs={1,2}";

  private final PayloadFormats formats = PayloadFormats.installed();
  private final String[] offers = new String[OFFERS];

  @Setup
  public void checkResults() throws ParseException, SdpException {
    long ports = 0;
    for (int i = 0; i < OFFERS; i++) {
      int port = 5004 + 2 * i;
      ports += port;
      offers[i] =
          String.join(
              "\r\n",
              "v=0",
              "o=studio " + (3_599_993_974L + i) + " 1 IN IP4 127.0.0.1",
              "s=Studio link",
              "c=IN IP4 127.0.0.1",
              "t=0 0",
              "m=audio " + port + " RTP/AVP 98",
              "a=rtpmap:98 aptx/48000/2",
              "a=fmtp:" + FMTP,
              "a=ptime:4",
              "a=maxptime:8",
              "a=sendrecv",
              "");
    }
    if (generated() != ports + 24L * OFFERS || jainSip() != ports + (long) FMTP.length() * OFFERS) {
      throw new IllegalStateException("a contestant misread the offers");
    }
  }

  @Benchmark
  public long generated() {
    long sum = 0;
    for (String offer : offers) {
      MediaDescription media = SessionDescription.parse(offer).media().get(0);
      Payload<?> payload = formats.payload(media.formats().get(0));
      sum += media.port() + ((Aptx) payload.parameters()).bitresolution();
    }
    return sum;
  }

  @Benchmark
  public long jainSip() throws ParseException, SdpException {
    long sum = 0;
    for (String offer : offers) {
      var media =
          (javax.sdp.MediaDescription)
              new SDPAnnounceParser(offer).parse().getMediaDescriptions(false).get(0);
      sum += media.getMedia().getMediaPort() + media.getAttribute("fmtp").length();
    }
    return sum;
  }
}
