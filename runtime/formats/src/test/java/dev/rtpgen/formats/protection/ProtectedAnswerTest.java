package dev.rtpgen.formats.protection;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.core.sdp.Answerer;
import dev.rtpgen.core.sdp.Connection;
import dev.rtpgen.core.sdp.MediaDescription;
import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.core.sdp.SessionDescription;
import org.junit.jupiter.api.Test;

class ProtectedAnswerTest {
  private final Answerer answerer =
      new Answerer(PayloadFormats.installed(), Connection.of("192.0.2.2"), 6000);

  @Test
  void dropsRedThatNamesADroppedType() {
    String offer =
        """
        m=audio 4000 RTP/AVP 103 100 101 102 104 0 96
        a=rtpmap:96 x-unknown/8000
        a=rtpmap:100 red/8000
        a=fmtp:100 0/96
        a=rtpmap:101 red/8000
        a=fmtp:101 0/0
        a=rtpmap:102 red/8000
        a=rtpmap:103 red/8000
        a=fmtp:103 0/100
        a=rtpmap:104 red/8000
        a=fmtp:104 0/8
        """;
    MediaDescription answer = answerer.answer(SessionDescription.parse(offer)).media().get(0);

    assertThat(answer.formatNames()).containsExactly("101", "102", "0").inOrder();
    assertThat(answer.format(101).orElseThrow().fmtp()).isEqualTo("0/0");
  }

  @Test
  void dropsRedWithItsParity() {
    answerer.support(MediaFormat.of("audio", 0, "PCMU", 8000, 0, ""));
    answerer.support(MediaFormat.of("audio", 96, "red", 8000, 0, ""));
    String offer =
        """
        m=audio 4000 RTP/AVP 121 122 0 100
        a=rtpmap:121 red/8000/1
        a=rtpmap:122 red/8000/1
        a=rtpmap:100 ulpfec/8000
        a=fmtp:121 0/100
        a=fmtp:122 0/0
        """;
    assertThat(answerer.answer(SessionDescription.parse(offer)).media().get(0).formatNames())
        .containsExactly("122", "0");
  }

  @Test
  void takesARepairStreamOnlyBesideItsMedia() {
    String parity = "m=application 4002 RTP/AVP 100\na=rtpmap:100 ulpfec/8000\n";
    String offer =
        "v=0\nc=IN IP4 192.0.2.1\na=group:FEC 1 2\na=group:FEC 3 4\n"
            + (parity + "a=mid:2\nm=audio 4000 RTP/AVP 0\na=mid:1\n")
            + ("m=video 4004 RTP/AVP 96\na=mid:3\n" + parity + "a=mid:4\n")
            + parity;
    SessionDescription answer = answerer.answer(SessionDescription.parse(offer));

    assertThat(answer.attributes("group")).containsExactly("FEC 1 2");
    assertThat(answer.media().stream().map(MediaDescription::port).toList())
        .containsExactly(6000, 6002, 0, 0, 0)
        .inOrder();
    assertThat(answer.media().get(1).fecGroup()).containsExactly(answer.media().get(0));
  }
}
