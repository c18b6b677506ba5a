package dev.rtpgen.formats.sdp;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.core.sdp.Answerer;
import dev.rtpgen.core.sdp.Connection;
import dev.rtpgen.core.sdp.Direction;
import dev.rtpgen.core.sdp.MediaDescription;
import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.core.sdp.SessionDescription;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnswererTest {
  private static final PayloadFormats FORMATS = PayloadFormats.installed();
  private static final String TETRA = "m=audio 4000 RTP/AVP 99\na=rtpmap:99 TETRA/8000\n";

  private final Answerer answerer =
      new Answerer(FORMATS, Connection.of("192.0.2.2"), 6000).sessionId(7);

  private MediaDescription answer(String offer) {
    return answerer.answer(SessionDescription.parse(offer)).media().get(0);
  }

  @Test
  void answersEverySectionInOrder() {
    String offer =
        """
        v=0
        o=a 1 1 IN IP4 192.0.2.1
        s=Offer
        c=IN IP4 192.0.2.1
        t=3000000000 3000003600
        a=rtcp-xr:x-other voip-metrics rcvr-rtt=all:80
        m=video 4002 RTP/AVP 96
        a=rtpmap:96 x-unknown/90000
        a=mid:v
        m=audio 4000 RTP/AVP 100 101 102
        a=rtpmap:100 aptx/48000/2
        a=fmtp:100 variant=standard;bitresolution=24
        a=rtpmap:101 x-unknown/8000
        a=rtpmap:102 APTX/48000/2
        a=fmtp:102 bitresolution=24;variant=enhanced;x=1
        a=ptime:10
        a=sendonly
        a=rtcp-mux
        m=audio 0 RTP/AVP 99
        a=rtpmap:99 TETRA/8000
        m=audio 4004 RTP/SAVP 99
        a=rtpmap:99 TETRA/8000
        m=audio 4006 RTP/AVP 120 99
        a=rtpmap:99 TETRA/8000
        a=rtpmap:120 TETRA/8000
        a=fmtp:120 drgw-fe=1;x=1
        a=rtcp:4100
        a=rtcp-xr:x-other
        """;
    assertThat(answerer.answer(SessionDescription.parse(offer)).toString().replace("\r\n", "\n"))
        .isEqualTo(
            """
            v=0
            o=- 7 1 IN IP4 192.0.2.2
            s=-
            c=IN IP4 192.0.2.2
            t=3000000000 3000003600
            a=rtcp-xr:voip-metrics rcvr-rtt=all:80
            m=video 0 RTP/AVP 96
            a=mid:v
            m=audio 6000 RTP/AVP 102
            a=rtpmap:102 aptx/48000/2
            a=fmtp:102 variant=enhanced; bitresolution=24; x=1
            a=ptime:10
            a=recvonly
            a=rtcp-mux
            m=audio 0 RTP/AVP 99
            m=audio 0 RTP/SAVP 99
            m=audio 6002 RTP/AVP 120 99
            a=rtpmap:120 TETRA/8000
            a=fmtp:120 drgw-fe=1
            a=rtpmap:99 TETRA/8000
            a=sendrecv
            a=rtcp:6003
            a=rtcp-xr
            """);
  }

  @ParameterizedTest
  @CsvSource({
    "sendrecv,SENDRECV,SENDRECV",
    "sendrecv,RECVONLY,RECVONLY",
    "sendonly,SENDRECV,RECVONLY",
    "sendonly,SENDONLY,INACTIVE",
    "recvonly,SENDRECV,SENDONLY",
    "recvonly,RECVONLY,INACTIVE",
    "inactive,SENDRECV,INACTIVE"
  })
  void mirrorsTheDirection(String offered, Direction local, Direction expected) {
    answerer.direction(local);
    assertThat(answer("a=" + offered + "\n" + TETRA).direction()).isEqualTo(expected);
  }

  @Test
  void aMulticastStreamIsRepeated() {
    assertThat(
            answer("c=IN IP4 233.252.0.1/64\n" + TETRA + "b=AS:20\na=ptime:30\na=recvonly")
                .toString()
                .replace("\r\n", "\n"))
        .isEqualTo(
            "m=audio 4000 RTP/AVP 99\nc=IN IP4 233.252.0.1/64\nb=AS:20\na=rtpmap:99 TETRA/8000\na=ptime:30\na=recvonly\n");
  }

  @Test
  void multiplexesOnlyIfBothWantTo() {
    assertThat(answer(TETRA).rtcpMux()).isFalse();
    answerer.rtcpMux(false);
    assertThat(answer(TETRA + "a=rtcp-mux").rtcpMux()).isFalse();
  }

  @Test
  void tetraHasItsOwnPacketTimesAndAptxRepeatsThem() {
    String fmtp = "variant=standard; bitresolution=16";
    answerer.support(
        MediaFormat.of("audio", 96, "TETRA", 8000, 0, "")
            .withPtime(Duration.ofMillis(30), Duration.ofMillis(60)));
    answerer.support(
        MediaFormat.of("audio", 97, "aptx", 48000, 2, fmtp).withPtime(Duration.ofMillis(20), null));
    assertThat(answer(TETRA + "a=ptime:90\na=maxptime:90").toString())
        .contains("a=rtpmap:99 TETRA/8000\r\na=ptime:30\r\na=maxptime:60");
    String aptx = "m=audio 1 RTP/AVP 98\na=rtpmap:98 aptx/48000/2\na=ptime:6\na=fmtp:98 " + fmtp;
    assertThat(answer(aptx).attributes("ptime")).containsExactly("6");
    String both = aptx.replace("AVP 98", "AVP 99 98") + "\na=rtpmap:99 TETRA/8000";
    assertThat(answer(both).attributes("ptime")).containsExactly("6");
    assertThat(answer(aptx.replace("standard", "enhanced")).port()).isEqualTo(0);
  }

  @Test
  void takesOnlyTheWantedTokens() {
    answerer.rtcpXr(List.of("voip-metrics", "pkt-dup-rle"));
    assertThat(answer(TETRA + "a=rtcp-xr:pkt-loss-rle voip-metrics").attributes("rtcp-xr"))
        .containsExactly("voip-metrics");
  }
}
