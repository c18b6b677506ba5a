package dev.rtpgen.formats.sdp;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.core.sdp.Answerer;
import dev.rtpgen.core.sdp.Connection;
import dev.rtpgen.core.sdp.Direction;
import dev.rtpgen.core.sdp.MediaDescription;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.core.sdp.SdpViolation;
import dev.rtpgen.core.sdp.SessionDescription;
import dev.rtpgen.core.sdp.attribute.ExtMap;
import dev.rtpgen.core.sdp.attribute.MediaClock;
import dev.rtpgen.core.sdp.attribute.ReferenceClock;
import dev.rtpgen.core.sdp.attribute.RtcpFeedback;
import dev.rtpgen.core.sdp.attribute.SsrcAttribute;
import dev.rtpgen.core.sdp.attribute.SsrcGroup;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The attributes of broadcast and conferencing descriptions: their values, checks and answers. */
class AttributesTest {
  private static final PayloadFormats FORMATS = PayloadFormats.installed();
  private static final String PTP = "ptp=IEEE1588-2008:02-00-00-FF-FE-00-00-01:0";
  private static final String LEVEL = "urn:ietf:params:rtp-hdrext:ssrc-audio-level";
  private static final String AES67 =
      """
      a=ts-refclk:%s
      m=audio 5004 RTP/AVP 97
      c=IN IP4 233.252.0.1/32
      a=recvonly
      a=rtpmap:97 L24/48000/2
      a=ptime:1
      a=mediaclk:direct=3000000000
      a=source-filter: incl IN IP4 233.252.0.1 192.0.2.10
      """
          .formatted(PTP);

  private final Answerer answerer = new Answerer(FORMATS, Connection.of("192.0.2.2"), 6000);

  private static SessionDescription parse(String text) {
    return SessionDescription.parse(text.replace("~", "\n"));
  }

  private MediaDescription answer(String offer) {
    SessionDescription answer = answerer.answer(parse(offer));
    assertThat(FORMATS.check(answer)).isEmpty();
    return answer.media().get(0);
  }

  @Test
  void valuesAreTyped() {
    SessionDescription description =
        parse(
            AES67.replace("RTP/AVP", "RTP/AVPF")
                + """
                a=mediaclk:id=src:MDA6 direct=963214424 rate=1000/1001
                a=rtcp-fb:97 ccm tmmbr smaxpr=120
                a=rtcp-fb:* nack
                a=ssrc:4294967295 cname:a@example.com
                a=ssrc:2 cname:a@example.com
                a=ssrc-group:FID 4294967295 2
                a=extmap:3/recvonly urn:x vad=on
                """);
    assertThat(FORMATS.check(description)).isEmpty();
    MediaDescription media = description.media().get(0);
    assertThat(media.referenceClocks().get(0).ptpGrandmaster()).hasValue("02-00-00-FF-FE-00-00-01");
    assertThat(media.referenceClocks().get(0).ptpDomain()).hasValue(0);
    assertThat(media.mediaClocks().get(0).offset()).hasValue(3_000_000_000L);
    assertThat(media.mediaClocks().get(1))
        .isEqualTo(new MediaClock("src:MDA6", "direct", "963214424", 1000, 1001));
    assertThat(media.rtcpFeedback())
        .containsExactly(
            new RtcpFeedback(97, "ccm", "tmmbr smaxpr=120"), new RtcpFeedback(-1, "nack", ""));
    assertThat(media.ssrcs().get(0))
        .isEqualTo(new SsrcAttribute(0xffffffffL, "cname", "a@example.com"));
    assertThat(media.ssrcGroups()).containsExactly(new SsrcGroup("FID", List.of(0xffffffffL, 2L)));
    assertThat(media.extMaps()).containsExactly(new ExtMap(3, false, true, "urn:x", "vad=on"));
  }

  /** A tilde is a line end. The section's own three lines come first. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          b=AS:fast # 4 # a name, a colon and a whole number
          a=source-filter: incl IN IP4 192.0.2.1 # 4 # one or more sources
          a=source-filter: incl IN IP4 232.1.1.1 192.0.2.9 # 4 # no c= line has this destination
          a=ts-refclk:ptp=IEEE1588-2008:02-00-00:0 # 4 # eight hex pairs
          a=ts-refclk:ptp=IEEE1588-2008:02-00-00-FF-FE-00-00-01:128 # 4 # domain in 0..127
          a=ts-refclk:ntp # 4 # ntp=HOST
          a=mediaclk:direct=0 # 4 # needs an a=ts-refclk
          a=ts-refclk:gps~a=mediaclk:direct=soon # 5 # whole number of ticks
          a=rtcp-fb:96 nack # 4 # no such payload type
          a=rtcp-fb:* trr-int # 4 # takes milliseconds
          m=audio 5006 RTP/AVP 0~a=rtcp-fb:0 nack # 5 # needs the profile RTP/AVPF
          a=ssrc:4294967296 cname:a # 4 # 0..4294967295
          a=ssrc:1 label:a~a=ssrc:1 msid:a # 4 # cname
          a=ssrc:1 cname:a~a=ssrc-group:FID 1 2 # 5 # needs an a=ssrc line
          a=extmap:0 urn:x # 4 # not in 1..256
          a=extmap:1/both urn:x # 4 # /sendrecv
          a=extmap:1 urn:x~a=extmap:1 urn:y # 5 # has this id
          a=extmap:1 urn:x~a=extmap:2 urn:x # 5 # has this extension
          a=recvonly~a=extmap:1/sendonly urn:x # 5 # impossible in a recvonly stream
          a=bundle-only # 4 # needs port 0
          a=ptime:1000 # 4 # payloads of 288000 bytes, and a UDP datagram holds at most 65495
          m=audio 5006 RTP/SAVP 0 # 4 # add an a=crypto line
          """)
  void aFaultIsNamedWithItsLine(String lines, int line, String rule) {
    List<SdpViolation> violations =
        FORMATS.check(
            parse("m=audio 5004 RTP/AVPF 97~c=IN IP4 192.0.2.1~a=rtpmap:97 L24/48000/2~" + lines));
    assertThat(violations).hasSize(1);
    assertThat(violations.get(0).line()).isEqualTo(line);
    assertThat(violations.get(0).message()).contains(rule);
  }

  @Test
  void linesThatEverySectionInheritsAreLimited() {
    // Each value has 13 characters.
    SessionDescription many = parse("a=ts-refclk:gps~".repeat(700) + "m=audio 5004 RTP/AVP 0");
    assertThat(many.media().get(0).referenceClocks()).hasSize(8192 / 13);
    assertThat(FORMATS.check(many).get(0).toString()).containsMatch("line 631: .*more than 8192");
  }

  @Test
  void aMulticastAnswerKeepsTheFilterAndTheClocks() {
    assertThat(answer(AES67).toString())
        .endsWith(
            "a=source-filter: incl IN IP4 233.252.0.1 192.0.2.10\r\n"
                + ("a=ts-refclk:" + PTP + "\r\na=mediaclk:direct=3000000000\r\n"));
  }

  @Test
  void aUnicastAnswerClaimsOnlyClocksThatThisSideHas() {
    String offer = "a=ts-refclk:gps~" + AES67.replace("233.252.0.1", "192.0.2.1");
    assertThat(answer(offer).toString())
        .endsWith("a=sendonly\r\na=ts-refclk:local\r\na=mediaclk:sender\r\n");
    answerer.referenceClocks(
        List.of(ReferenceClock.parse("ptp=IEEE1588-2008:02-00-00-ff-fe-00-00-01:domain-nmbr=0")));
    assertThat(answer(offer).toString())
        .endsWith("a=sendonly\r\na=ts-refclk:" + PTP + "\r\na=mediaclk:direct=3000000000\r\n");
  }

  @Test
  void feedbackIsAcceptedOnlyOnRequestAndForAcceptedFormats() {
    String offer =
        """
        m=audio 5004 RTP/AVPF 0 96
        a=rtpmap:96 x-own/8000
        a=rtcp-fb:0 nack
        a=rtcp-fb:0 nack pli
        a=rtcp-fb:96 nack
        a=rtcp-fb:* ccm tmmbr smaxpr=120
        a=rtcp-fb:* trr-int 100
        a=ssrc:1 cname:a
        """;
    assertThat(answer(offer).rtcpFeedback()).isEmpty();
    answerer.rtcpFeedback(List.of("nack", "ccm tmmbr", "ccm fir", "trr-int"));
    assertThat(answer(offer).attributes("rtcp-fb"))
        .containsExactly("0 nack", "* ccm tmmbr smaxpr=120", "* trr-int 100");
    assertThat(answer(offer).ssrcs()).isEmpty();
    assertThat(answer(offer.replace("AVPF", "AVP")).rtcpFeedback()).isEmpty();
  }

  @Test
  void rtxIsCheckedAndAnsweredByItsApt() {
    String offer =
        "m=video 22000 RTP/AVPF 33 96 97~a=rtpmap:96 H264/90000~a=rtpmap:97 rtx/90000~a=fmtp:97 apt=96";
    assertThat(FORMATS.check(parse(offer))).isEmpty();
    assertThat(answer(offer).formatNames()).containsExactly("33", "96", "97");
    assertThat(answer(offer.replace("H264", "x-own")).formatNames()).containsExactly("33");
    assertThat(FORMATS.check(parse(offer.replace("apt=96", "apt=98"))).toString())
        .isEqualTo("[line 4: rtx names payload type 98, which the m= line does not have]");
    assertThat(FORMATS.check(parse(offer.replace("rtx/90000", "rtx/8000"))).toString())
        .contains("whose clock rate is 90000, not 8000");
    assertThat(FORMATS.check(parse(offer.replace("apt=96", "apt=97"))).toString())
        .contains("which is its own");
    assertThat(FORMATS.check(parse(offer.replace("apt=96", "rtx-time=1"))).get(0).isError())
        .isTrue();
  }

  /** RFC 8285, section 7. */
  @Test
  void extensionsAreAnsweredAsInTheRfcsExample() {
    SessionDescription offer =
        parse(
            """
            a=extmap:1 URI-toffset
            a=extmap:14 URI-obscure
            a=extmap:4096 URI-gps-string
            a=extmap:4096 URI-gps-binary
            a=extmap:4097 URI-frametype
            m=video 5004 RTP/AVP 33
            a=sendrecv
            m=audio 5006 RTP/AVP 0
            a=sendrecv
            """);
    assertThat(FORMATS.check(offer)).isEmpty();
    answerer
        .extensions("audio", Map.of("URI-toffset", Direction.SENDONLY))
        .extensions(
            "video",
            Map.of(
                "URI-toffset", Direction.SENDRECV,
                "URI-gps-string", Direction.RECVONLY,
                "URI-gps-binary", Direction.RECVONLY,
                "URI-frametype", Direction.SENDRECV));
    SessionDescription answer = answerer.answer(offer);
    assertThat(answer.attributes("extmap")).isEmpty();
    assertThat(answer.media().get(0).attributes("extmap"))
        .containsExactly("1 URI-toffset", "2/recvonly URI-gps-string", "3 URI-frametype");
    assertThat(answer.media().get(1).attributes("extmap"))
        .containsExactly("1/sendonly URI-toffset");
  }

  @ParameterizedTest
  @CsvSource({
    "1, SENDRECV, 1",
    "7/sendonly, SENDRECV, 7/recvonly",
    "7/recvonly, SENDRECV, 7/sendonly",
    "7/inactive, SENDRECV, 7/inactive",
    "7/recvonly, RECVONLY,",
    "4096, SENDRECV, 1"
  })
  void aKnownExtensionIsKeptWithTheMirroredDirection(String id, Direction local, String answered) {
    MediaDescription answer =
        answerer
            .direction(local)
            .answer(
                parse(
                    "m=audio 5004 RTP/AVP 0~a=extmap:9 urn:x~a=extmap:"
                        + id
                        + " "
                        + LEVEL
                        + " vad=on"))
            .media()
            .get(0);
    assertThat(answer.attributes("extmap"))
        .isEqualTo(answered == null ? List.of() : List.of(answered + " " + LEVEL + " vad=on"));
    assertThat(answer.allowsMixedExtensions()).isFalse();
  }

  @Test
  void aLocalDescriptionSaysWhatThisSideDoes() {
    String offer =
        "a=extmap-allow-mixed~m=audio 5004 RTP/AVPF 0~a=rtcp-fb:0 nack~a=rtcp-fb:0 ccm fir~"
            + ("a=extmap:1 " + LEVEL + "~a=extmap:2 urn:x");
    assertThat(answer(offer).allowsMixedExtensions()).isTrue();
    answerer.supportOnly(parse("m=audio 9 RTP/AVPF 0~a=rtcp-fb:* nack~a=extmap:5/recvonly urn:x"));
    assertThat(answer(offer).toString())
        .endsWith("a=sendrecv\r\na=rtcp-fb:0 nack\r\na=extmap:2/recvonly urn:x\r\n");
  }

  @Test
  void aBundleIsReadAndDeclined() {
    String text =
        """
        a=group:BUNDLE a v
        m=audio 22000 RTP/AVPF 111
        a=mid:a
        a=rtpmap:111 opus/48000/2
        m=video 0 RTP/AVPF 96
        a=bundle-only
        a=mid:v
        a=rtpmap:96 H264/90000
        """;
    SessionDescription offer = parse(text);
    assertThat(FORMATS.check(offer)).isEmpty();
    assertThat(offer.media().get(1).bundle()).isEqualTo(offer.media());
    assertThat(offer.media().get(1).transport().port()).isEqualTo(22000);

    SessionDescription answer = answerer.answer(offer);
    assertThat(answer.attributes("group")).isEmpty();
    assertThat(answer.media().stream().map(MediaDescription::port))
        .containsExactly(6000, 0)
        .inOrder();
    assertThat(answerer.rejections(offer).toString()).contains("line 5: it has no port of its own");

    assertThat(FORMATS.check(parse(text.replace("111", "96"))).toString())
        .contains("line 1: a=group:BUNDLE a v: payload type 96 has two meanings");
    assertThat(FORMATS.check(parse(text.replace("a v", "a v w"))).toString()).contains("a=mid");
  }
}
