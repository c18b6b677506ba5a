package dev.rtpgen.core.sdp;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.core.sdp.attribute.SourceFilter;
import java.net.InetAddress;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The lines that tell a session whom to hear, how much RTCP to send, and what it cannot do. */
class StreamLinesTest {
  private static List<MediaDescription> media(String text) {
    return SessionDescription.parse(text).media();
  }

  @Test
  void aSectionsFilterReplacesTheSessions() throws Exception {
    List<MediaDescription> media =
        media(
            """
            c=IN IP4 232.3.4.5/127
            a=source-filter: incl IN IP4 * 192.0.2.10
            m=audio 54320 RTP/AVP 0
            m=audio 54322 RTP/AVP 0
            a=source-filter: excl IN IP4 232.3.4.5 192.0.2.10
            a=source-filter:excl IN IP4 232.3.4.5/127 192.0.2.11
            m=audio 54324 RTP/AVP 0
            a=source-filter: incl IN IP4 232.9.9.9 192.0.2.10
            """);
    InetAddress listed = InetAddress.getByName("192.0.2.10");
    InetAddress other = InetAddress.getByName("192.0.2.42");
    SourceFilter included = media.get(0).sourceFilter().orElseThrow();
    SourceFilter excluded = media.get(1).sourceFilter().orElseThrow();
    assertThat(List.of(included.allows(listed), included.allows(other)))
        .isEqualTo(List.of(true, false));
    assertThat(List.of(excluded.allows(listed), excluded.allows(other)))
        .isEqualTo(List.of(false, true));
    assertThat(excluded.toString()).isEqualTo(" excl IN IP4 232.3.4.5 192.0.2.10 192.0.2.11");
    assertThat(media.get(2).sourceFilter()).isEmpty();
  }

  @Test
  void ipv6AddressesMatchInAnySpelling() throws Exception {
    String text =
        """
        c=IN IP6 ff0e:0::11a
        a=source-filter incl IN IP6 FF0E::11A 2001:DB8:1:2:240:96FF:FE25:8EC9
        m=audio 54320 RTP/AVP 0
        """;
    InetAddress sender = InetAddress.getByName("2001:db8:1:2:0240:96ff:fe25:8ec9");
    assertThat(media(text).get(0).sourceFilter().orElseThrow().allows(sender)).isTrue();
  }

  @Test
  void eachBandwidthFallsBackToTheSessions() {
    MediaDescription media =
        media("b=AS:64\nb=RR:0\nb=RS:1\nm=audio 5004 RTP/AVP 0\nb=rs:800\n").get(0);
    assertThat(media.bitsPerSecond("AS")).hasValue(64_000);
    assertThat(media.bitsPerSecond("RS")).hasValue(800);
    assertThat(media.bitsPerSecond("RR")).hasValue(0);
    assertThat(media.bitsPerSecond("TIAS")).isEmpty();
  }

  @Test
  void linesThatAreNotHonouredAreNamedOnceAndWithoutKeys() {
    String text =
        """
        t=0 0
        a=group:DUP a b
        a=group:LS b c
        a=tool:any
        m=audio 5004/2 RTP/AVP 0
        c=IN IP4 233.252.0.1/32/2
        b=RS:0
        b=RR:none
        k=clear:secret
        a=mid:a
        a=candidate:1 1 UDP 1 192.0.2.1 5004 typ host
        a=candidate:1 2 UDP 1 192.0.2.1 5005 typ host
        """;
    List<SdpViolation> warnings = media(text).get(0).ignoredLines(Set.of("b=RS", "b=RR"));
    assertThat(warnings.stream().map(SdpViolation::line)).containsExactly(2, 5, 6, 8, 9, 11);
    assertThat(warnings.toString())
        .contains("line 9: k=...: ignored: keys are taken only from a=crypto");
  }

  @Test
  void anEmptyRtcpXrHasNoColon() {
    SessionDescription written =
        new SdpBuilder().media("audio", 1, "RTP/AVP", List.of("0")).rtcpXr(List.of()).build();
    assertThat(written.toString()).endsWith("\r\na=rtcp-xr\r\n");
    assertThat(written.media().get(0).hasRtcpXr()).isTrue();
  }
}
